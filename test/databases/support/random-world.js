// A random schema, with its tables and rows.
import { ENUM, KEYS, KINDS, PROVIDERS } from './column-types.js';

const MODELS = 4;
const ROWS = [7, 9, 14, 70];

export function chooser(random) {
  const int = (max) => random.nextInt(0, max);
  return { int, pick: (items) => items[int(items.length - 1)], oneIn: (n) => int(n - 1) === 0 };
}

/** Nest keeps types for the whole process, so each world's names have a `prefix` of their own. */
export function randomWorld(provider, prefix, random) {
  const { int, pick, oneIn } = chooser(random);
  const place = PROVIDERS.indexOf(provider);
  const models = Array.from({ length: MODELS }, (_, index) => ({
    name: `${prefix}${index}`,
    table: pick([`${prefix}${index}`, `table_${index}`, `order ${index}`]),
    schema: provider === 'postgresql' ? pick(['public', 'other']) : undefined,
    columns: [],
    relations: [],
    indexes: [],
  }));
  const addColumn = (model, kindName, more) => {
    const name = `c${model.columns.length}`;
    const { sql, native, ...kind } = KINDS[kindName];
    const column = {
      ...kind,
      kindName,
      sql: sql[place],
      native: native?.[place],
      name,
      dbName: pick([name, `${name} ?`]),
      ...more,
    };
    model.columns.push(column);
    return column;
  };

  for (const model of models) {
    const kinds = Array.from({ length: oneIn(4) ? 2 : 1 }, () => pick(Object.keys(KEYS)));
    model.key = kinds.map((kind) =>
      addColumn(model, kind, { values: [0, 1, 2, 3].map(KEYS[kind]) }),
    );
  }
  // Every kind that the database has stands in some model.
  for (const [name, { sql, list }] of Object.entries(KINDS))
    if (sql[place])
      for (const model of new Set([pick(models), pick(models)]))
        addColumn(model, name, { nullable: !list && !oneIn(3), isPlain: true });

  const links = [];
  for (let index = 0; index < 8; index++) {
    const [target, source] = [pick(models), pick(models)].sort((a, b) =>
      a.name.localeCompare(b.name),
    );
    const label = `R${index}`;
    const [own, back] = [
      { name: `to${index}`, label, source, target },
      { name: `of${index}`, label, source: target, target: source },
    ];
    source.relations.push(own);
    target.relations.push(back);
    own.back = back;
    if (index % 3 === 0 && source.key.length + target.key.length === 2) {
      own.list = back.list = true;
      links.push(own);
      continue;
    }
    const isUnique = index === 4;
    own.nullable = isUnique || source === target || !oneIn(3);
    own.foreignKey = target.key.map(({ kindName, values }) =>
      addColumn(source, kindName, { nullable: own.nullable, values }),
    );
    Object.assign(back, { list: !isUnique, nullable: isUnique });
    if (isUnique || oneIn(2)) source.indexes.push({ columns: own.foreignKey, isUnique });
  }

  const rows = new Map(
    models.map((model, index) => [
      model,
      Array.from({ length: ROWS[index] }, (_, n) => keyed(model.key, model.key, n)),
    ]),
  );
  for (const model of models) {
    rows.get(model).forEach((row, n) => {
      for (const column of model.columns.filter(({ isPlain }) => isPlain))
        if (!column.nullable || !oneIn(4)) row[column.name] = pick(column.values);
      for (const { foreignKey, target, nullable, back } of model.relations.filter(
        (item) => item.foreignKey,
      )) {
        const count = rows.get(target).length;
        // The first parent has most of the rows.
        const parent = back.list ? (oneIn(4) || n < 9 ? int(count - 1) : 0) : n;
        if (parent < count && !(nullable && oneIn(9)))
          Object.assign(row, keyed(foreignKey, target.key, parent, n % 2));
      }
    });
  }
  const pairs = links.map((relation) => {
    const draw = (model) => KEYS[model.key[0].kindName](int(rows.get(model).length - 1));
    return [
      relation,
      Array.from({ length: 30 }, () => [draw(relation.target), draw(relation.source)]),
    ];
  });
  return { provider, models, rows, pairs };
}

function keyed(columns, key, n, shouts = false) {
  const value = ({ kindName }, part) => {
    // The first part of a compound key repeats.
    const own = KEYS[kindName](key.length > 1 && part === 0 ? n % 3 : n);
    return shouts && kindName === 'looseText' ? own.toUpperCase() : own;
  };
  return Object.fromEntries(columns.map(({ name }, part) => [name, value(key[part], part)]));
}

export function printModels({ provider, models }, annotationsOf = () => []) {
  const names = (columns) => `[${columns.map(({ name }) => name).join(', ')}]`;
  const mark = ({ list, nullable }) => (list ? '[]' : nullable ? '?' : '');
  const model = ({ name, table, schema, columns, relations, key, indexes }) => [
    `model ${name} {`,
    ...columns.map(
      (item) =>
        `${item.name} ${item.type}${mark(item)} @map("${item.dbName}") ${item.native ? `@db.${item.native}` : ''} ${key.length === 1 && key[0] === item ? '@id' : ''}`,
    ),
    ...relations.map((item) => {
      const keys = item.foreignKey
        ? `, fields: ${names(item.foreignKey)}, references: ${names(item.target.key)}, onDelete: Restrict, onUpdate: Restrict`
        : '';
      return `${item.name} ${item.target.name}${mark(item)} @relation("${item.label}"${keys})`;
    }),
    ...indexes.map(
      ({ columns: own, isUnique }) => `@@${isUnique ? 'unique' : 'index'}(${names(own)})`,
    ),
    key.length > 1 ? `@@id(${names(key)}, name: "pair")` : '',
    `@@map("${table}")`,
    schema ? `@@schema("${schema}")` : '',
    '}',
  ];
  return [
    `/// @@NestJS.type("${models[0].name}Size")`,
    ENUM,
    provider === 'postgresql' ? '@@schema("public")' : '',
    '}',
    ...models.flatMap((item) => [...annotationsOf(item), ...model(item)]),
  ].join('\n');
}

/** Names as the world's database spells them. */
export function speller({ provider }) {
  const quote = (name) => (provider === 'mysql' ? `\`${name}\`` : `"${name}"`);
  const table = ({ schema }, name) => (schema ? `${quote(schema)}.` : '') + quote(name);
  return {
    quote,
    table: (model) => table(model, model.table),
    column: (column) => quote(column.dbName),
    // The relation's target sorts first, and so does the field on its side. That makes it column A.
    links: ({ target, label }) => table(target, `_${label}`),
  };
}

export function printTables(world) {
  const { quote, table, column, links } = speller(world);
  const list = (columns) => columns.map(column).join(', ');
  const start = `CREATE EXTENSION citext; CREATE SCHEMA other; CREATE TYPE "Size" AS ENUM ('x l', 'MEDIUM', 'LARGE')`;
  return [
    ...(world.provider === 'postgresql' ? [start] : []),
    ...world.models.flatMap((model) => [
      `CREATE TABLE ${table(model)} (${model.columns.map((item) => `${column(item)} ${item.sql}`).join(', ')}, PRIMARY KEY (${list(model.key)}))`,
      ...model.indexes.map(
        ({ columns, isUnique }, n) =>
          `CREATE ${isUnique ? 'UNIQUE ' : ''}INDEX ${quote(`${model.name}_${n}`)} ON ${table(model)} (${list(columns)})`,
      ),
    ]),
    ...world.pairs.map(
      ([relation]) =>
        `CREATE TABLE ${links(relation)} (${quote('A')} ${relation.target.key[0].sql}, ${quote('B')} ${relation.source.key[0].sql}, UNIQUE (${quote('A')}, ${quote('B')}))`,
    ),
  ].join(';\n');
}

export const delegateOf = (client, { name }) => client[name.toLowerCase()];

export async function fillWorld(world, prisma) {
  const spell = (value) => (typeof value === 'bigint' ? String(value) : value);
  const { table, column, links } = speller(world);
  const isPostgres = world.provider === 'postgresql';
  for (const [model, data] of world.rows) {
    await delegateOf(prisma, model).createMany({ data });
    // Prisma would round this to 16 digits.
    for (const item of model.columns.filter(({ type }) => type === 'Float'))
      await prisma.$executeRawUnsafe(
        `UPDATE ${table(model)} SET ${column(item)} = 0.30000000000000004 WHERE ${column(item)} = 2`,
      );
    for (const item of model.columns.filter(({ isPrecise }) => isPrecise)) {
      const micros = isPostgres
        ? `(abs(hashtext(ROW(${model.key.map(column)})::text)) % 3) * interval '1 microsecond'`
        : `INTERVAL CRC32(CONCAT(${model.key.map(column)})) % 3 MICROSECOND`;
      await prisma.$executeRawUnsafe(
        `UPDATE ${table(model)} SET ${column(item)} = ${column(item)} + ${micros}`,
      );
    }
  }
  for (const [relation, pairs] of world.pairs) {
    for (const pair of new Map(
      pairs.map((item) => [JSON.stringify(item.map(spell)), item]),
    ).values())
      await prisma.$executeRawUnsafe(
        `INSERT INTO ${links(relation)} VALUES (${isPostgres ? '$1, $2' : '?, ?'})`,
        ...pair,
      );
  }
  if (isPostgres) await prisma.$executeRawUnsafe('ANALYZE');
}
