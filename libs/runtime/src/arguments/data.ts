// The `data` of a write, and the nested writes inside it.
import { NESTED_WRITES, type NestedWrite } from '../../../schema/src/actions.js';
import type { Model, Relation } from '../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { translateColumnData, type WriteMode } from './column-data.js';
import { refuseEmptyBranch } from './empty-branch.js';
import { each, fieldNamed, sent, type Translation } from './translation.js';
import { JSON_NULLS } from './values.js';
import { translateWhere, translateWhereUnique } from './where.js';

export function translateData(
  t: Translation,
  model: Model,
  input: unknown,
  mode: WriteMode,
  path: string,
): PlainObject {
  const data: PlainObject = {};
  let jsonNulls: string[] = [];
  for (const [name, value] of sent(input, path)) {
    const at = `${path}.${name}`;
    if (name === '_jsonNull') {
      jsonNulls = toArray((value ?? []) as string[]);
      continue;
    }
    const field = fieldNamed(model, name, at);
    const translated =
      field.kind === 'relation'
        ? translateNestedWrites(t, field, value, mode, at)
        : translateColumnData(t, model, field, value, mode, at);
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

function translateNestedWrites(
  t: Translation,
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
  for (const write of ORDER.filter((name) => given.has(name))) {
    const translate = (item: unknown, at: string): unknown =>
      translateNestedWrite(t, relation, write, item, at);
    const many = relation.list && write !== 'createMany';
    const [value, at] = [given.get(write), `${path}.${write}`];
    const count = many ? toArray(value).length : 1;
    t.countRows(count);
    // An empty `set` names no row, and still lets go of them all.
    if (count === 0 && write === 'set')
      t.nestedWrites.push({ relation, write, args: {}, path: at });
    if (count === 0 && write !== 'set') continue;
    writes[write] = many ? each(value, at, translate) : translate(value, at);
  }
  return Object.keys(writes).length > 0 ? writes : undefined;
}

function translateNestedWrite(
  t: Translation,
  relation: Relation,
  write: NestedWrite,
  input: unknown,
  path: string,
): unknown {
  const { target, list } = relation;
  const item = input as PlainObject;
  const use = (args: PlainObject): void =>
    void t.nestedWrites.push({ relation, write, args, path });
  const data = (key: string, mode: WriteMode): PlainObject =>
    translateData(t, target, item[key], mode, `${path}.${key}`);
  const unique = (): PlainObject => ({
    where: translateWhereUnique(t, target, item.where, `${path}.where`),
  });
  const picked = (): PlainObject =>
    list
      ? unique()
      : item.where == null
        ? {}
        : { where: translateWhere(t, target, item.where, `${path}.where`) };

  switch (write) {
    case 'connect':
    case 'set':
      use({ where: input });
      return translateWhereUnique(t, target, input, path);
    case 'disconnect':
    case 'delete':
      use({ where: input === true ? {} : input });
      if (list) return translateWhereUnique(t, target, input, path);
      return input === true || translateWhere(t, target, input, path);
    case 'create':
      use({ data: input });
      return translateData(t, target, input, 'create', path);
    case 'connectOrCreate':
      use({ data: item.create });
      return { ...unique(), create: data('create', 'create') };
    case 'createMany':
      use(item);
      return translateCreateMany(t, target, item, `${path}.`);
    case 'update':
      use(item);
      return { ...picked(), data: data('data', 'update') };
    case 'upsert':
      use(item);
      return { ...picked(), create: data('create', 'create'), update: data('update', 'update') };
    case 'updateMany':
      use(item);
      return {
        where: nestedBulkFilter(t, target, item.where, `${path}.where`),
        data: data('data', 'update'),
      };
    case 'deleteMany':
      use({ where: input });
      return nestedBulkFilter(t, target, input, path);
  }
}

export function translateCreateMany(
  t: Translation,
  model: Model,
  args: PlainObject,
  prefix = '',
): PlainObject {
  t.countRows(toArray(args.data).length);
  return {
    data: each(args.data, `${prefix}data`, (row, at) => translateData(t, model, row, 'create', at)),
    ...(args.skipDuplicates === true && { skipDuplicates: true }),
  };
}

/** `{}` is Prisma's way to say "all rows of this parent", and stays allowed. */
function nestedBulkFilter(t: Translation, model: Model, input: unknown, path: string): PlainObject {
  const where = translateWhere(t, model, input, path);
  if (Object.keys(where).length > 0)
    refuseEmptyBranch(model, where, path, 'For all related rows, pass {}.');
  return where;
}
