import type { GraphQLInputObjectType, GraphQLObjectType } from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Key, Model } from '../../../schema/src/model.js';
import type { RestResource, Route } from '../../../schema/src/rest.js';
import type { Spelling } from '../query/arguments/spelling.js';
import type { Limits } from '../wire/limits.js';
import type { RestArgs } from './rest-args.js';
import { parseShape, type Shape } from './shape.js';
import type { RestTypes } from './types.js';

const SHAPE = ['select', 'include', 'includeTake'] as const;
const LIST = ['where', 'orderBy', 'take', 'skip', 'search', 'deleted', 'count'] as const;
export type ParameterName = (typeof SHAPE)[number] | (typeof LIST)[number];

/** One model's routes, as an app serves them. */
export class Resource {
  readonly key: Key | undefined;
  private readonly shapes = new LRUCache<string, Shape>({ max: 100 });

  constructor(
    readonly model: Model,
    readonly definition: RestResource,
    readonly types: RestTypes,
    readonly limits: Limits,
    readonly spelling: Spelling,
  ) {
    this.key = model.keys.find(({ name }) => name === definition.key);
  }

  get row(): GraphQLObjectType {
    return this.types.named(this.definition.row);
  }

  input(name: 'where' | 'orderBy' | 'create' | 'update'): GraphQLInputObjectType {
    return this.types.named(this.definition[name]!);
  }

  /** Those of a route's query string. */
  parameters(route: Route): readonly ParameterName[] {
    if (route !== 'findMany') return SHAPE;
    const { where, orderBy, counts } = this.definition;
    const has: Partial<Record<ParameterName, unknown>> = {
      where,
      orderBy,
      count: counts,
      deleted: this.model.softDelete,
    };
    return [...LIST.filter((name) => !(name in has) || has[name]), ...SHAPE];
  }

  shape({ select, include, includeTake }: RestArgs): Shape {
    const key = JSON.stringify([select, include, includeTake]);
    let shape = this.shapes.get(key);
    if (!shape)
      this.shapes.set(
        key,
        (shape = parseShape(this.model, this.row, { select, include, includeTake }, this)),
      );
    return shape;
  }
}
