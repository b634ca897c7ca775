// The `data` of a write, and the nested writes inside it.
import { NESTED_WRITES, type NestedWrite } from '../../../../schema/src/actions.js';
import {
  describeField,
  type Column,
  type Field,
  type Model,
  type Relation,
} from '../../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { badInput } from '../request-error.js';
import type { Data, Write, WriteMode } from '../write.js';
import { parseColumnData, parseOperation } from './column-data.js';
import { hasUndefined, refuseEmptyBranch } from './empty-branch.js';
import {
  FLAT_OPERATIONS,
  keysAsConnects,
  requireDisconnect,
  requireRelations,
} from './flat-inputs.js';
import { checkNestedLinks } from './nested-links.js';
import { each, fieldNamed, followsOptions, sent, type Spelling } from './spelling.js';
import { JSON_NULLS } from './values.js';
import { parseWhere, parseWhereUnique } from './where.js';

/** `parent` is the relation back to the row that a nested write starts from. */
export function parseData(
  spelling: Spelling,
  model: Model,
  input: unknown,
  mode: WriteMode,
  path: string,
  parent?: Relation,
): Data {
  const given = parseFields(spelling, model, input, mode, path);
  if (!model.schema.foreignKeyInputs || !followsOptions(spelling)) return given;
  const data = keysAsConnects(model, given, mode, path);
  if (mode === 'create') requireRelations(model, data, path, parent);
  return data;
}

/** A bulk write has no nested ones, so its foreign keys stay as they are. */
export function parseBulkData(
  spelling: Spelling,
  model: Model,
  input: unknown,
  mode: WriteMode,
  path: string,
): Data {
  const data = parseFields(spelling, model, input, mode, path);
  if (mode === 'update' && followsOptions(spelling)) {
    for (const column of model.columns.filter(({ name }) => data[name] === null))
      requireDisconnect(model, column, `${path}.${column.graphqlName}`);
  }
  return data;
}

function parseFields(
  spelling: Spelling,
  model: Model,
  input: unknown,
  mode: WriteMode,
  path: string,
): Data {
  const data: PlainObject = {};
  const isFlat = model.schema.flatUpdates && mode === 'update' && followsOptions(spelling);
  const add = (field: Field, value: unknown, at: string): void => {
    if (Object.hasOwn(data, field.name))
      throw badInput(at, `is a second change to ${field.graphqlName}, which takes one.`);
    if (value !== undefined) data[field.name] = value;
  };
  let jsonNulls: string[] = [];
  for (const [name, value] of sent(input, path)) {
    const at = `${path}.${name}`;
    if (name === '_jsonNull') {
      jsonNulls = toArray((value ?? []) as string[]);
      continue;
    }
    const operation = isFlat && FLAT_OPERATIONS.get(name);
    if (operation) {
      for (const [own, operand] of sent(value, at)) {
        const column = fieldNamed(spelling, model, own, `${at}.${own}`) as Column;
        add(
          column,
          parseOperation(spelling, model, column, operation, operand, `${at}.${own}`),
          `${at}.${own}`,
        );
      }
      continue;
    }
    const field = fieldNamed(spelling, model, name, at);
    if (field.kind === 'relation')
      add(field, parseNestedWrites(spelling, field, value, mode, at), at);
    else if (field.derived) throw badInput(at, 'is derived, and cannot be written.');
    else if (isFlat && field.composite)
      add(field, parseOperation(spelling, model, field, 'set', value, at), at);
    else add(field, parseColumnData(spelling, model, field, value, mode, at), at);
  }
  for (const name of jsonNulls) {
    if (
      Object.hasOwn(data, name) &&
      data[name] !== JSON_NULLS.DbNull &&
      data[name] !== JSON_NULLS.JsonNull
    ) {
      throw badInput(
        `${path}._jsonNull`,
        `lists ${model.column(name).graphqlName}, which is given a value too.`,
      );
    }
    data[name] = JSON_NULLS.JsonNull;
  }
  return data;
}

/**
 * Prisma runs nested writes in the order of their keys, and GraphQL does not keep that order.
 * So they run in this one: first what lets go of rows, then what changes them, then what adds.
 */
const ORDER: NestedWrite[] = [
  ...(['set', 'disconnect', 'delete', 'deleteMany', 'update', 'updateMany', 'upsert'] as const),
  ...(['connect', 'connectOrCreate', 'create', 'createMany'] as const),
];

function parseNestedWrites(
  spelling: Spelling,
  relation: Relation,
  input: unknown,
  mode: WriteMode,
  path: string,
): PlainObject | undefined {
  const collapse = followsOptions(spelling) ? relation.collapse : undefined;
  const entries = collapse ? collapsedWrites(relation, input, mode, path) : sent(input, path);
  const given = new Map(entries.filter(([, value]) => value !== null && value !== false));
  for (const name of given.keys()) {
    if (!Object.hasOwn(NESTED_WRITES, name))
      throw badInput(`${path}.${name}`, 'is not a nested write.');
  }
  if (!relation.list && given.size > 1) {
    throw badInput(
      path,
      `has ${[...given.keys()].join(' and ')}, but a to-one relation takes one of them.`,
    );
  }
  if (given.size === 0) {
    if (mode === 'update' || relation.list || relation.nullable) return undefined;
    throw badInput(path, `needs a row to relate to, such as { connect: { ... } }.`);
  }

  const writes: PlainObject = {};
  const order = spelling.names === 'api' ? ORDER : ([...given.keys()] as NestedWrite[]);
  for (const write of order.filter((name) => given.has(name))) {
    const parse = (item: unknown, at: string): unknown =>
      parseNestedWrite(spelling, relation, write, item, at);
    const many = relation.list && write !== 'createMany';
    const [value, at] = [given.get(write), collapse ? path : `${path}.${write}`];
    const count = many ? toArray(value).length : 1;
    // An empty `set` names no row, and still lets go of them all.
    if (count === 0 && write !== 'set') continue;
    writes[write] = many ? each(value, at, parse) : parse(value, at);
  }
  return Object.keys(writes).length > 0 ? writes : undefined;
}

/** Null is the one thing that a collapsed relation can say besides its write: that there is to be no row. */
function collapsedWrites(
  relation: Relation,
  input: unknown,
  mode: WriteMode,
  path: string,
): [string, unknown][] {
  const { source, collapse, nullable, nested, holdsKey, back } = relation;
  if (input !== null) return [[collapse!, input]];
  if (!nullable) throw badInput(path, 'cannot be null. Leave it out instead.');
  if (mode === 'create') return [];
  if (nested?.includes('disconnect') === false || !(holdsKey || back.nullable))
    throw badInput(
      path,
      `cannot be null, since ${describeField(source, relation)} has no disconnect.`,
    );
  return [['disconnect', true]];
}

function parseNestedWrite(
  spelling: Spelling,
  relation: Relation,
  write: NestedWrite,
  input: unknown,
  path: string,
): unknown {
  const { target, list } = relation;
  const isBare =
    write === 'update' && !list && spelling.names === 'prisma' && !wrapsData(target, input);
  const item = (isBare ? { data: input } : input) as PlainObject;

  const row = (given: unknown, mode: WriteMode, at: string): PlainObject => {
    checkNestedLinks(spelling, relation, mode, given, at);
    return write === 'updateMany'
      ? parseBulkData(spelling, target, given, mode, at)
      : parseData(spelling, target, given, mode, at, relation.back);
  };
  const data = (key: string, mode: WriteMode): PlainObject =>
    row(item[key], mode, `${path}.${key}`);
  const unique = (): PlainObject => ({
    where: parseWhereUnique(spelling, target, item.where, `${path}.where`),
  });
  const picked = (): PlainObject =>
    list
      ? unique()
      : item.where == null
        ? {}
        : { where: parseWhere(spelling, target, item.where, `${path}.where`) };

  switch (write) {
    case 'connect':
    case 'set':
      return parseWhereUnique(spelling, target, input, path);
    case 'disconnect':
    case 'delete':
      if (list) return parseWhereUnique(spelling, target, input, path);
      return input === true || parseWhere(spelling, target, input, path);
    case 'create':
      return row(input, 'create', path);
    case 'connectOrCreate':
      return { ...unique(), create: data('create', 'create') };
    case 'createMany':
      each(item.data, `${path}.data`, (given, at) =>
        checkNestedLinks(spelling, relation, write, given, at),
      );
      return parseCreateMany(spelling, target, item, `${path}.`);
    case 'update':
      return { ...picked(), data: data('data', 'update') };
    case 'upsert':
      return { ...picked(), create: data('create', 'create'), update: data('update', 'update') };
    case 'updateMany':
      return {
        where: nestedBulkFilter(spelling, target, item.where, `${path}.where`),
        data: data('data', 'update'),
      };
    case 'deleteMany':
      return nestedBulkFilter(spelling, target, input, path);
  }
}

/** Prisma takes the update of a to-one relation as `{ where, data }`, or as the data alone. */
function wrapsData(model: Model, input: unknown): boolean {
  const names = sent(input, 'update').map(([name]) => name);
  if (!names.includes('data')) return false;
  const { data } = input as PlainObject;
  // Beside a column of that name, it is a wrapper only if it holds fields of the model.
  const holdsFields = isPlainObject(data) && Object.keys(data).every((name) => model.field(name));
  return (
    names.every((name) => name === 'data' || name === 'where') &&
    (!model.field('data') || holdsFields)
  );
}

export function parseCreateMany(
  spelling: Spelling,
  model: Model,
  args: PlainObject,
  prefix = '',
): Write {
  return {
    data: each(args.data, `${prefix}data`, (row, at) =>
      parseBulkData(spelling, model, row, 'create', at),
    ),
    ...(args.skipDuplicates === true && { skipDuplicates: true }),
  };
}

/** `{}` is Prisma's way to say "all rows of this parent", and stays allowed. */
function nestedBulkFilter(
  spelling: Spelling,
  model: Model,
  input: unknown,
  path: string,
): PlainObject {
  const where = parseWhere(spelling, model, input, path);
  const isDoubtful = spelling.names === 'api' ? Object.keys(where).length > 0 : hasUndefined(input);
  if (isDoubtful) refuseEmptyBranch(model, where, path, 'For all related rows, pass {}.');
  return where;
}
