// The client's `omit` and its result extensions may take or rewrite the very columns that rows
// are related and paged by.
import type { Column, Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { keyColumns } from '../../query/keys.js';
import type { ReadQuery } from '../../query/read-query.js';
import { stow, type Omissions, type Row } from '../../query/row.js';
import { delegateOf, type Client } from '../client.js';
import { addedByClient, omittedByClient } from '../extensions.js';
import { omittedKeys } from '../omitted-keys.js';
import { notCompiled } from './prisma-query.js';

/** Makes a call that gives rows, and stows on each the stored values of its keys and of `needed`. */
export async function withKeysRead<Result>(
  client: Client,
  model: Model,
  omit: Omissions | undefined,
  needed: Column[],
  call: (args: { omit?: Omissions }) => Promise<Result>,
): Promise<Result> {
  const derived = model.derived.find(({ name }) => omit?.[name] === false);
  if (derived) throw notCompiled(model, derived);
  const omitted = omittedByClient(client, model);
  const added = addedByClient(client, model);
  const forced = [...omittedKeys(model, omitted), ...needed.map(({ name }) => name)];
  const whole = { ...omit, ...Object.fromEntries(forced.map((name) => [name, false])) };
  const result = await call(Object.keys(whole).length > 0 ? { omit: whole } : {});

  const unshown = forced.filter((name) => omitted[name] === true && omit?.[name] !== false);
  const rewritten =
    Object.keys(added).length === 0
      ? []
      : [...new Set([...keyColumns(model), ...needed])].filter(({ name }) =>
          Object.hasOwn(added, name),
        );
  if (unshown.length + rewritten.length === 0) return result;
  for (const row of toArray((result ?? []) as Row[])) {
    for (const { name } of rewritten.filter((column) => column.name in row)) {
      const shown = row[name];
      // Prisma's proxy gives up computing a property that is defined, and an empty descriptor keeps the stored value.
      Object.defineProperty(row, name, {});
      stow(row, [name]);
      row[name] = shown;
    }
    stow(row, unshown);
  }
  return result;
}

export function findRows(
  client: Client,
  model: Model,
  query: ReadQuery,
  omit: Omissions | undefined,
  needed: Column[] = [],
): Promise<Row[]> {
  return withKeysRead(client, model, omit, needed, (more) =>
    delegateOf(client, model).findMany({ ...query, ...more }),
  );
}
