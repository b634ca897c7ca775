// What Prisma's client would do to the rows of a model call: its `omit`, and its result extensions.
import type { Column } from '../../../../schema/src/model.js';
import { parentColumns } from '../../query/keys.js';
import { stow, type Row } from '../../query/row.js';
import type { Selection } from '../../query/selection.js';
import { addedByClient, omittedByClient, type Client } from '../client.js';
import { omittedKeys } from '../omitted-keys.js';

export interface RowsPlan {
  columns: Column[];
  finish?: (row: Row) => void;
}

export function rowsPlan(client: Client, { model, omit, relations }: Selection): RowsPlan {
  const omitted = omittedByClient(client, model);
  const isShown = (name: string): boolean =>
    omit?.[name] === false || (omit?.[name] !== true && omitted[name] !== true);
  const added = Object.entries(addedByClient(client, model)).filter(([name]) => isShown(name));
  const needed = new Set([
    ...added.flatMap(([, { needs }]) => needs),
    ...relations.flatMap(({ relation }) => parentColumns(relation).map(({ name }) => name)),
    ...omittedKeys(model, omitted),
  ]);
  const columns = model.columns.filter(({ name }) => isShown(name) || needed.has(name));
  const unshown = [...needed].filter((name) => !isShown(name));
  if (unshown.length === 0 && added.length === 0) return { columns };

  const stowed = [...unshown, ...added.map(([name]) => name)];
  return {
    columns,
    finish(row) {
      // As in Prisma, each field is computed when it is first read, and sees those before it.
      let seen = { ...row };
      stow(row, stowed);
      for (const [name, field] of added) {
        const before = seen;
        let value: [unknown] | undefined;
        const property = {
          get: (): unknown => (value ??= [field.compute(before)])[0],
          set: (given: unknown): void => void (value = [given]),
          enumerable: true,
          configurable: true,
        };
        Object.defineProperty(row, name, property);
        seen = Object.create(before, { [name]: property }) as Row;
      }
    },
  };
}
