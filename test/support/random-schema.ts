// Random Prisma models with awkward names, key shapes, relations and renames, and rows for them.
import fc from 'fast-check';

const MODEL_NAMES = [
  'Sheep',
  'news_item',
  'APIKey',
  'Query',
  'Subscription',
  'Field',
  'Date',
  'Object',
  'Promise',
  'Person',
  'People',
  'Item',
  'ItemCount',
  'ItemWhereInput',
  'Data',
  'Model',
  'Action',
  'X',
  'Item2',
];
// Without `not`: Prisma itself panics on any filter that names such a field.
const FIELD_NAMES = [
  'constructor',
  'default',
  'toString',
  'data',
  'where',
  'set',
  'some',
  'count',
  'select',
  'type',
  'delete',
  'snake_case',
  'URL',
  'length',
  'name',
  'create',
  'equals',
  'is',
  'args',
  'model',
  'take',
  'valueOf',
  'items',
];

/** The nth value of each type, as Prisma takes it. */
export const VALUES = {
  Int: (n) => n * 3 - 4,
  String: (n) => `${n} "o'%`,
  BigInt: (n) => 9007199254740990n + BigInt(n),
  DateTime: (n) => new Date(Date.UTC(2030, 0, 1, 0, 0, 0, n)),
  Float: (n) => n / 4,
  Boolean: (n) => n % 2 === 0,
};

const keyType = fc.constantFrom('Int', 'String', 'BigInt', 'DateTime');
const rename = fc.option(fc.nat(), { freq: 2, nil: undefined });

const modelShape = fc.record({
  keyTypes: fc.array(keyType, { minLength: 1, maxLength: 2 }),
  keyStyle: fc.constantFrom('id', 'unique'),
  keyNamed: fc.boolean(),
  columns: fc.array(
    fc.record({ type: fc.constantFrom(...Object.keys(VALUES)), nullable: fc.boolean() }),
    { maxLength: 3 },
  ),
  names: fc.shuffledSubarray(FIELD_NAMES, { minLength: FIELD_NAMES.length }),
  renames: fc.array(rename, { minLength: 30, maxLength: 30 }),
  renamed: fc.boolean(),
});

const relationShape = fc.record({
  from: fc.nat(),
  to: fc.nat(),
  kind: fc.constantFrom('required', 'optional', 'one', 'many'),
});

export const randomSchema = fc
  .record({
    names: fc.shuffledSubarray(MODEL_NAMES, { minLength: 6, maxLength: 6 }),
    shapes: fc.array(modelShape, { minLength: 6, maxLength: 6 }),
    relations: fc.array(relationShape, { minLength: 6, maxLength: 9 }),
  })
  .map(({ names, shapes, relations }) => {
    const models = shapes.map((shape, index) => buildModel(names[index], index, shape));
    relations.forEach((relation, index) => addRelation(models, relation, `R${index}`));
    return models;
  });

function buildModel(
  name,
  index,
  { keyTypes, keyStyle, keyNamed, columns, names, renames, renamed },
) {
  const model = { name, index, keyStyle, keyNamed, renamed, fields: [] };
  model.add = (field) => {
    const position = model.fields.length;
    const own = names[position] ?? `field${position}`;
    model.fields.push({
      name: own,
      graphqlName: renames[position] === undefined ? own : `shown${position}`,
      ...field,
    });
    return model.fields.at(-1);
  };
  model.key = keyTypes.map((type) => model.add({ type }));
  columns.forEach(model.add);
  return model;
}

function addRelation(models, { from, to, kind }, relation) {
  const [target, source] = [models[from % 6], models[to % 6]].sort((a, b) => a.index - b.index);
  const hasPlainId = (model) => model.key.length === 1 && model.keyStyle === 'id';
  if (kind === 'many' && hasPlainId(source) && hasPlainId(target)) {
    source.add({ relation, target, list: true, links: true });
    target.add({ relation, target: source, list: true });
    return;
  }
  const nullable = kind !== 'required' || source === target;
  const foreignKey = target.key.map(({ type }) => source.add({ type, nullable, isForeign: true }));
  source.add({ relation, target, nullable, foreignKey, unique: kind === 'one' });
  target.add({ relation, target: source, list: kind !== 'one', nullable: kind === 'one' });
}

export function printModels(models) {
  const list = (fields) => `[${fields.map(({ name }) => name).join(', ')}]`;
  const printField = (model, field) => {
    const comment =
      field.graphqlName === field.name ? '' : `  /// @NestJS.field("${field.graphqlName}")\n`;
    const type = `${field.target?.name ?? field.type}${field.list ? '[]' : field.nullable ? '?' : ''}`;
    const keys = field.foreignKey
      ? `, fields: ${list(field.foreignKey)}, references: ${list(field.target.key)}`
      : '';
    const isKey = model.key.length === 1 && model.key[0] === field;
    return `${comment}  ${field.name} ${type} ${field.relation ? `@relation("${field.relation}"${keys})` : isKey ? `@${model.keyStyle}` : ''}`;
  };
  const printModel = (model) =>
    [
      `/// model ${model.index} ${model.renamed ? `@@NestJS.type("Renamed${model.index}")` : ''}`,
      `model ${model.name} {`,
      ...model.fields.map((field) => printField(model, field)),
      ...(model.key.length > 1
        ? [`  @@${model.keyStyle}(${list(model.key)}${model.keyNamed ? ', name: "pair"' : ''})`]
        : []),
      ...model.fields
        .filter(({ unique }) => unique)
        .map(({ foreignKey }) => `  @@unique(${list(foreignKey)})`),
      '}',
    ].join('\n');
  return models.map(printModel).join('\n\n');
}

export const ROWS = [0, 1, 2, 3];
export const delegateOf = (prisma, { name }) => prisma[name[0].toLowerCase() + name.slice(1)];

/** Prisma's unique input for a model's nth row, or ours if `named` gives GraphQL's names. */
export function keyOfRow(model, n, named = (field) => field.name) {
  const parts = Object.fromEntries(model.key.map((field) => [named(field), VALUES[field.type](n)]));
  return model.key.length === 1
    ? parts
    : { [model.keyNamed ? 'pair' : model.key.map(named).join('_')]: parts };
}

export async function seedRows(prisma, models) {
  for (const model of models) {
    for (const n of ROWS) {
      const data = {};
      for (const field of model.fields) {
        const related = field.unique ? n : n >> 1;
        const absent = field.nullable && n === 3;
        if (field.foreignKey)
          field.foreignKey.forEach(
            ({ name, type }) => (data[name] = absent ? null : VALUES[type](related)),
          );
        else if (field.type && !field.isForeign)
          data[field.name] = absent ? null : VALUES[field.type](n);
      }
      await delegateOf(prisma, model).createMany({ data: [data] });
    }
  }
  for (const model of models) {
    for (const { name, target } of model.fields.filter(({ links }) => links)) {
      for (const n of [0, 1, 2]) {
        const connect = ROWS.slice(n, n + 2).map((other) => keyOfRow(target, other));
        await delegateOf(prisma, model).update({
          where: keyOfRow(model, n),
          data: { [name]: { connect } },
        });
      }
    }
  }
}
