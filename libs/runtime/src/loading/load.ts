// Gathers the calls that GraphQL makes row by row into batches.
import DataLoader from 'dataloader';
import type { Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { READ_ARGUMENTS } from '../arguments/read-arguments.js';
import { readRelatedConnections } from '../connections/read-connections.js';
import { translateError } from '../errors/translate-error.js';
import type { Call } from '../execution/call.js';
import { readReferences } from '../federation/read-references.js';
import { stringify } from './keys.js';
import { forPermitted, readCounts, readRelated } from './read-related.js';

type Kind = 'rows' | 'count' | 'connection';
type Fetch = (parents: PlainObject[]) => Promise<unknown[]>;

/** What was read for a row before it was deleted, by what was asked. */
const kept = new WeakMap<PlainObject, Map<string, unknown>>();

export function loadRelated(call: Call, relation: Relation, parent: PlainObject): Promise<unknown> {
  return load(call, 'rows', relation, parent, (parents) => readRelated(call, relation, parents));
}

export function loadCount(call: Call, relation: Relation, parent: PlainObject): Promise<unknown> {
  return load(call, 'count', relation, parent, (parents) => readCounts(call, relation, parents));
}

export function loadConnection(
  call: Call,
  relation: Relation,
  parent: PlainObject,
): Promise<unknown> {
  return load(call, 'connection', relation, parent, (parents) =>
    forPermitted(call, relation, parents, (permitted) =>
      readRelatedConnections(call, relation, permitted),
    ),
  );
}

export function loadReference(call: Call, model: Model, reference: PlainObject): Promise<unknown> {
  return batched(call, `reference ${model.name}`, model, reference, (references) =>
    readReferences(call, model, references),
  );
}

export function wasKept(row: PlainObject): boolean {
  return kept.has(row);
}

/** Makes a later load of the same thing for this very row give this value. */
export function keep(
  call: Call,
  kind: Kind,
  relation: Relation,
  parent: PlainObject,
  value: unknown,
): void {
  const values = kept.get(parent) ?? new Map<string, unknown>();
  kept.set(parent, values.set(question(call, kind, relation), value));
}

function question({ args }: Call, kind: Kind, { source, name }: Relation): string {
  return `${kind} ${source.name}.${name} ${stringify(READ_ARGUMENTS.map((key) => args[key] ?? null))}`;
}

function load(
  call: Call,
  kind: Kind,
  relation: Relation,
  parent: PlainObject,
  fetch: Fetch,
): Promise<unknown> {
  const asked = question(call, kind, relation);
  const earlier = kept.get(parent);
  if (earlier?.has(asked)) return Promise.resolve(earlier.get(asked));
  return batched(call, asked, relation.target, parent, fetch);
}

function batched(
  call: Call,
  asked: string,
  model: Model,
  parent: PlainObject,
  fetch: Fetch,
): Promise<unknown> {
  const loaders = call.scope.once(
    call.client,
    () => new Map<string, DataLoader<PlainObject, unknown>>(),
  );
  let loader = loaders.get(asked);
  if (!loader) {
    // A failure is translated here, so that it is logged once and not once a row.
    const batch = (parents: readonly PlainObject[]): Promise<unknown[]> =>
      fetch([...parents]).catch((error: unknown) => {
        throw translateError(error, model);
      });
    // Without a cache, a mutation's response always shows the writes before it.
    loader = new DataLoader(batch, { cache: false });
    loaders.set(asked, loader);
  }
  return loader.load(parent);
}
