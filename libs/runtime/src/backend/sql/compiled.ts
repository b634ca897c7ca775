// A read that has been written: its statement, and the plan that decodes what that gives.
import { LRUCache } from 'lru-cache';
import type { SelectedRelation } from '../../query/selection.js';
import type { Client } from '../client.js';
import { addedByClient, hasExtensions, omittedByClient } from '../extensions.js';
import { commandsOf, type Command } from './commands.js';
import { SelectionPlan, type Found, type Postponed } from './selection-plan.js';
import type { Shape } from './shape.js';
import type { Slot } from './slot.js';
import { Statement, type Target } from './statement.js';
import { tuplesOf } from './tuples.js';

/** By the length of their texts and keys. */
const CACHE_SIZE = 2_000_000;
const MAX_SHAPES = 1000;

export interface Outcome<Value> {
  value: Value;
  found: Found[];
  postponed: Postponed[];
}

export class Compiled<Argument, Value> {
  readonly commands: Command[];

  constructor(
    private readonly plan: SelectionPlan,
    private readonly decoder: (argument: Argument) => Value,
  ) {
    this.commands = commandsOf(plan.statement);
  }

  /** The plan holds rows only during this call, which never waits, so requests can share it. */
  decode(lists: unknown[], inputs: readonly unknown[], argument: Argument): Outcome<Value> {
    const { plan } = this;
    const { parts } = plan.statement;
    const own = <Item extends Found | Postponed>(item: Item): Item[] =>
      item.parents.length > 0
        ? [{ ...item, selected: inputs[(item.selected.key as Slot).index] as SelectedRelation }]
        : [];
    try {
      parts.forEach((part, index) => {
        part.tuples = tuplesOf(lists[index], part.items.length);
      });
      return {
        value: this.decoder(argument),
        found: plan.found.flatMap(own),
        postponed: plan.postponed.flatMap(own),
      };
    } finally {
      plan.clear();
    }
  }
}

type Cache = LRUCache<string, Compiled<never, unknown>>;

/** For each app, by the function that logs for it, and then for each state of a database's catalog. */
const caches = new WeakMap<object, WeakMap<object, Cache>>();

function cacheOf({ advise, catalog }: Target): Cache {
  let ofApp = caches.get(advise);
  if (!ofApp) caches.set(advise, (ofApp = new WeakMap()));
  let cache = ofApp.get(catalog.state);
  if (!cache) {
    cache = new LRUCache({
      max: MAX_SHAPES,
      maxSize: CACHE_SIZE,
      sizeCalculation: ({ commands }, key) =>
        commands.reduce((sum, { text }) => sum + text.length, key.length),
    });
    ofApp.set(catalog.state, cache);
  }
  return cache;
}

export function compile<Argument, Value>(
  target: Target,
  client: Client,
  shape: Shape,
  write: (plan: SelectionPlan) => (argument: Argument) => Value,
): Compiled<Argument, Value> {
  // What a result extension computes may be one caller's.
  const isShared =
    shape.isReusable &&
    !(
      hasExtensions(client) &&
      shape.models.some((model) => Object.keys(addedByClient(client, model)).length > 0)
    );
  const cache = isShared ? cacheOf(target) : undefined;
  const known = cache?.get(shape.key);
  if (known) return known as Compiled<Argument, Value>;

  const rows = new Map(
    shape.models.map((model) => [
      model,
      { omitted: omittedByClient(client, model), added: addedByClient(client, model) },
    ]),
  );
  const plan = new SelectionPlan(new Statement(target), rows);
  const compiled = new Compiled(plan, write(plan));
  cache?.set(shape.key, compiled);
  return compiled;
}
