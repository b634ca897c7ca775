import type { DocumentNode } from 'graphql';
import type { Values } from './methods.js';

type Fragment = string | DocumentNode;

/** One value for both, or one for a single record and another for lists. */
export type ForOneOrMany<T> = T | { one?: T; many?: T };

/** A virtual resource, or another way to read a real one. */
export interface ResourceView {
  /** The model's type. It is the view's own name by default. */
  resource?: string;
  /** The properties that a record has, besides `id`. */
  fields?: ForOneOrMany<string[]>;
  /** The first fragment on the model is selected. It may spread the others. */
  fragment?: ForOneOrMany<Fragment>;
  /** Narrows its lists. */
  filter?: Values;
  /** The field that has `@NestJS.version`, where the schema leaves that open. */
  version?: string;
}
