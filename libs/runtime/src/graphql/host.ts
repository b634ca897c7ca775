import type { GraphQLResolveInfo } from 'graphql';
import type { Model, Relation, Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { NO_GUARDS, type Authorizer } from '../engine/authorizer.js';
import { EventBus } from '../engine/events/event-bus.js';
import { Settings } from '../engine/settings.js';
import { logger, warningOnce } from '../errors/client-error.js';
import type { Spelling } from '../query/arguments/spelling.js';
import { DEFAULT_MAX_TAKE } from '../query/page.js';
import type { Caller } from '../request/caller.js';
import type { Purpose } from './passed-guards.js';
import { dateTimeProblem } from '../wire/date-time.js';

/** How a generated method came to be called, for its guards. */
export interface FieldCall {
  args: PlainObject;
  info: GraphQLResolveInfo | undefined;
  variant?: string;
  /** What needs no guard: its own field's have run, or there is no caller to ask about. */
  passed?: Purpose;
  /** What a gateway sent, for the look-up of an entity. */
  reference?: PlainObject;
}

/** What a generated resolver needs of the app that it is in. */
export interface Host {
  settings(schema: Schema): Settings;
  /** The least of its schemas'. */
  readonly maxTake: number;
  /** The client to use, given the one in the context that the resolver was handed. */
  client(schema: Schema, given: unknown, caller: Caller): unknown;
  authorizer(caller: Caller, call: FieldCall): Authorizer;
  /** Whether a generated resolver serves the relation's field. */
  serves(relation: Relation): boolean;
  /** The model that has this GraphQL name, if the endpoint serves its rows by their keys. */
  findable(graphqlName: string): Model | undefined;
}

const advise = warningOnce();

export function defaultSettings({ defaultTake }: Schema): Settings {
  const events = new EventBus(undefined, (message) => logger.error(message));
  return new Settings({ maxTake: Math.max(DEFAULT_MAX_TAKE, defaultTake), events, advise });
}

/** For a resolver that the app's own code creates and calls, and that no running app has. */
export const NO_APP: Host = {
  settings: defaultSettings,
  maxTake: DEFAULT_MAX_TAKE,
  client: (_schema, given) => given,
  authorizer: () => NO_GUARDS,
  serves: () => true,
  findable: () => undefined,
};

/** By resolver instance, and by class for the request-scoped ones, which have many instances. */
export const hosts = new WeakMap<object, () => Host | Promise<Host>>();

export function apiSpelling({ maxTake }: Settings): Spelling {
  return { names: 'api', maxTake, dateProblem: dateTimeProblem };
}
