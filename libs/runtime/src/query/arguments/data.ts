// The `data` of a write, and the nested writes inside it.
import { NESTED_WRITES, type NestedWrite } from '../../../../schema/src/actions.js';
import type { Model, Relation } from '../../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { badInput } from '../request-error.js';
import type { Data, Write, WriteMode } from '../write.js';
import { parseColumnData } from './column-data.js';
import { hasUndefined, refuseEmptyBranch } from './empty-branch.js';
import { checkNestedLinks } from './nested-links.js';
import { each, fieldNamed, sent, type Spelling } from './spelling.js';
import { JSON_NULLS } from './values.js';
import { parseWhere, parseWhereUnique } from './where.js';

export function parseData(
  spelling: Spelling,
  model: Model,
  input: unknown,
  mode: WriteMode,
  path: string,
): Data {
  const data: PlainObject = {};
  let jsonNulls: string[] = [];
  for (const [name, value] of sent(input, path)) {
    const at = `${path}.${name}`;
    if (name === '_jsonNull') {
      jsonNulls = toArray((value ?? []) as string[]);
      continue;
    }
    const field = fieldNamed(spelling, model, name, at);
    const translated =
      field.kind === 'relation'
        ? parseNestedWrites(spelling, field, value, mode, at)
        : parseColumnData(spelling, model, field, value, mode, at);
    if (translated !== undefined) data[field.name] = translated;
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
  const given = new Map(sent(input, path).filter(([, value]) => value !== null && value !== false));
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
    const [value, at] = [given.get(write), `${path}.${write}`];
    const count = many ? toArray(value).length : 1;
    // An empty `set` names no row, and still lets go of them all.
    if (count === 0 && write !== 'set') continue;
    writes[write] = many ? each(value, at, parse) : parse(value, at);
  }
  return Object.keys(writes).length > 0 ? writes : undefined;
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
    return parseData(spelling, target, given, mode, at);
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
      parseData(spelling, model, row, 'create', at),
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
