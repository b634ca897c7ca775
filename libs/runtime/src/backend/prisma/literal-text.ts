// Makes % and _ mere text in the filters that go to Prisma.
import type { NestedWrite } from '../../../../schema/src/actions.js';
import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import {
  AGGREGATE_OPERATORS,
  isRestriction,
  LOGICAL_OPERATORS,
  narrow,
  restrictionsOf,
  type Filter,
} from '../../query/filter.js';
import {
  escapePattern,
  hasWildcards,
  literalWord,
  PATTERN_OPERATORS,
} from '../../query/patterns.js';
import { asRootWrite, type Data, type Write } from '../../query/write.js';
import type { Client } from '../client.js';
import { ValueListing } from './value-listing.js';

const JSON_PATTERNS = new Set(['string_contains', 'string_starts_with', 'string_ends_with']);

/** A quick look, which spares nearly every filter the walk below. */
function mayHavePattern(provider: string, value: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => mayHavePattern(provider, item));
  if (!isPlainObject(value)) return false;
  if (value.mode === 'insensitive') return true;
  return Object.entries(value).some(([name, item]) =>
    typeof item === 'string'
      ? (PATTERN_OPERATORS.has(name) || JSON_PATTERNS.has(name)) && hasWildcards(provider, item)
      : mayHavePattern(provider, item),
  );
}

/** With `keepsWildcards`, only the words of a `search` are made text. `within` restricts the rows that it is put to. */
export async function literalFilter(
  client: Client,
  model: Model,
  where: Filter,
  keepsWildcards = false,
  within: Filter[] = [],
): Promise<Filter> {
  const { provider } = model.schema;
  if (!mayHavePattern(provider, where) || (keepsWildcards && provider !== 'sqlite')) return where;
  const listing = new ValueListing(client, keepsWildcards);

  const visit = async (owner: Model, filter: Filter, outer: Filter[] = []): Promise<Filter> => {
    const visible = [...(isRestriction(filter) ? [] : outer), ...restrictionsOf(filter)];
    const literal: PlainObject = {};
    const listed: Filter[] = [];
    for (const [name, value] of Object.entries(filter)) {
      const field = owner.field(name);
      if (LOGICAL_OPERATORS.has(name))
        literal[name] = await inTurn(toArray(value as Filter[]), (item) =>
          visit(owner, item, visible),
        );
      else if (!field || !isPlainObject(value)) literal[name] = value;
      else if (field.kind === 'relation' || field.composite) {
        const target =
          field.kind === 'relation' ? field.target : owner.schema.model(field.composite!);
        const operators = await inTurn(Object.entries(value), async ([operator, inner]) => [
          operator,
          isPlainObject(inner) && operator !== 'equals' ? await visit(target, inner) : inner,
        ]);
        literal[name] = Object.fromEntries(operators);
      } else if (provider === 'sqlite')
        literal[name] = await listing.take({ model: owner, column: field, visible }, value, listed);
      else literal[name] = escaped(provider, field, value, false);
    }
    return narrow(literal, ...listed);
  };
  return visit(model, where, within);
}

function escaped(
  provider: string,
  column: Column,
  filter: PlainObject,
  inheritsMode: boolean,
): PlainObject {
  if (literalWord(filter) !== undefined) return filter;
  const isInsensitive = inheritsMode || filter.mode === 'insensitive';
  const operand = (operator: string, value: unknown): unknown => {
    const isNested =
      AGGREGATE_OPERATORS.has(operator) || (operator === 'not' && column.type !== 'Json');
    if (isNested && isPlainObject(value)) return escaped(provider, column, value, isInsensitive);
    const isEquality =
      isInsensitive && column.type === 'String' && (operator === 'equals' || operator === 'not');
    const isPattern = isEquality || PATTERN_OPERATORS.has(operator) || JSON_PATTERNS.has(operator);
    return isPattern && typeof value === 'string' ? escapePattern(provider, value) : value;
  };
  return Object.fromEntries(
    Object.entries(filter).map(([operator, value]) => [operator, operand(operator, value)]),
  );
}

/** The same for a write's filter, and for those of its nested writes. */
export async function literalWrite(client: Client, model: Model, args: Write): Promise<Write> {
  if (!mayHavePattern(model.schema.provider, args)) return args;
  const nested = async (
    { target, list }: Relation,
    write: NestedWrite,
    item: unknown,
  ): Promise<unknown> => {
    if (!isPlainObject(item)) return item;
    const own = asRootWrite(write, item);
    const literal = await literalWrite(client, target, own);
    if (own !== item) return literal.data ?? literal.where;
    return write === 'update' && !list && !own.data ? data(target, item) : literal;
  };
  const data = async (owner: Model, given: Data): Promise<Data> => {
    const literal = { ...given };
    for (const relation of owner.relations.filter(({ name }) => Object.hasOwn(given, name))) {
      const writes = await inTurn(
        Object.entries(given[relation.name] as Data),
        async ([write, value]) => {
          const items = await inTurn(toArray(value), (item) =>
            nested(relation, write as NestedWrite, item),
          );
          return [write, Array.isArray(value) ? items : items[0]];
        },
      );
      literal[relation.name] = Object.fromEntries(writes);
    }
    return literal;
  };
  const literal: PlainObject = { ...args };
  if (args.where) literal.where = await literalFilter(client, model, args.where);
  for (const name of ['data', 'create', 'update'] as const)
    if (isPlainObject(args[name])) literal[name] = await data(model, args[name]);
  return literal;
}

async function inTurn<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}
