// Turns tuples into rows. A mapper is compiled for its columns, so that all its rows have one
// hidden class and no property is set by a computed name.
import { LRUCache } from 'lru-cache';
import type { Column, Model } from '../../../../schema/src/model.js';
import type { Row } from '../../query/row.js';
import type { Dialect } from './dialects/dialect.js';
import type { Tuple } from './statement.js';

export type RowMapper = (tuple: Tuple, start: number) => Row;

const MAX_MAPPERS_PER_MODEL = 100;
const mappers = new WeakMap<Model, LRUCache<string, RowMapper>>();

export function rowMapper(dialect: Dialect, model: Model, columns: Column[]): RowMapper {
  let known = mappers.get(model);
  if (!known) mappers.set(model, (known = new LRUCache({ max: MAX_MAPPERS_PER_MODEL })));
  const shape = columns.map(({ name }) => name).join();
  let mapper = known.get(shape);
  if (!mapper) known.set(shape, (mapper = compile(dialect, columns)));
  return mapper;
}

function compile(dialect: Dialect, columns: Column[]): RowMapper {
  const decoders = columns.map((column) => decoderOf(dialect, column));
  const properties = columns.map(
    ({ name }, index) => `${JSON.stringify(name)}: d${index}(tuple[start + ${index}])`,
  );
  const names = decoders.map((_, index) => `d${index}`).join();
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The names are quoted.
    const make = new Function(`[${names}]`, `return (tuple, start) => ({ ${properties.join()} })`);
    return (make as (given: unknown[]) => RowMapper)(decoders);
  } catch {
    // Node may have been told to allow no code from strings.
    return (tuple, start) =>
      Object.fromEntries(
        columns.map(({ name }, index) => [name, decoders[index]!(tuple[start + index])]),
      );
  }
}

const asItIs = (value: unknown): unknown => value;

export function decoderOf(dialect: Dialect, column: Column): (value: unknown) => unknown {
  const { values, dbValues } = column;
  const decode = dbValues
    ? (stored: string) => values![dbValues.indexOf(stored)] ?? stored
    : dialect.decoders[column.type];
  const one = decode
    ? (value: unknown) => (value === null ? null : decode(value as never))
    : asItIs;
  return column.list ? (list) => ((list ?? []) as unknown[]).map(one) : one;
}
