// What Prisma's client would do to the rows of a model call: its `omit`, and its result extensions.
import type { Column } from '../../../../schema/src/model.js';
import { stow, type Omissions, type Row } from '../../query/row.js';
import type { SelectedRelation, Selection } from '../../query/selection.js';
import type { AddedField } from '../extensions.js';
import { keepingLinks, omittedKeys } from '../omitted-keys.js';

export interface RowsPlan {
  columns: Column[];
  finish?: (row: Row) => void;
}

export interface ClientRows {
  omitted: Omissions;
  added: Record<string, AddedField>;
}

/** `apart` are the relations that may be read by another statement, which needs their keys. */
export function rowsPlan(
  client: ClientRows,
  selection: Selection,
  apart: readonly SelectedRelation[],
): RowsPlan {
  const { model } = selection;
  const omit = keepingLinks({ ...selection, relations: apart });
  const { omitted } = client;
  const isShown = (name: string): boolean =>
    omit?.[name] === false || (omit?.[name] !== true && omitted[name] !== true);
  const added = Object.entries(client.added).filter(([name]) => isShown(name));
  const needed = new Set([
    ...added.flatMap(([, { needs }]) => needs),
    ...omittedKeys(model, omitted),
  ]);
  const columns = [
    ...model.columns.filter(({ name }) => isShown(name) || needed.has(name)),
    ...model.derived.filter(({ name }) => omit?.[name] === false),
  ];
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
