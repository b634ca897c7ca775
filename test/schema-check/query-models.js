// Sends each model's list, count and relation queries, and expects what Prisma itself answers.
import { isDeepStrictEqual } from 'node:util';
import { RESOLVER_NAME_METADATA } from '@nestjs/graphql';
import { getNamedType } from 'graphql';
import { declarationsOf } from '../../dist/esm/runtime/src/nest/decorators/declaration.js';
import { excerpt, failed, notRun, passed } from './results.js';

export async function queryModels({ api, schema, prisma, resolvers }) {
  const ran = { list: 0, count: 0, relation: 0 };
  let withRows = 0;
  const [faults, skipped] = [[], []];

  for (const { kind, label, query, ask, hasRows } of questions(
    resolvers,
    schema,
    prisma,
    skipped,
  )) {
    let expected;
    try {
      expected = JSON.parse(JSON.stringify(await ask()));
    } catch (error) {
      skipped.push(`${label}: Prisma itself fails: ${error.message.trim().split('\n').at(-1)}`);
      continue;
    }
    try {
      const { answer } = await api.data(query);
      if (!isDeepStrictEqual(unordered(answer), unordered(expected))) {
        const [got, wanted] = [answer, expected].map((value) => JSON.stringify(value));
        throw new Error(`${query}\ngave ${got}\nbut Prisma gives ${wanted}`);
      }
      ran[kind]++;
      if (hasRows?.(expected)) withRows++;
    } catch (error) {
      faults.push(`${label}: ${error.message}`);
    }
  }

  const summary =
    `${ran.list} lists, ${ran.count} counts and ${ran.relation} relations ` +
    `(${withRows} with rows) answer as Prisma does`;
  const ranNothing = ran.list + ran.count + ran.relation === 0;
  return [
    ...(ranNothing ? [] : [passed('queries', summary)]),
    ...(skipped.length > 0 ? [notRun('queries', excerpt(skipped.join('\n')))] : []),
    ...(faults.length > 0 ? [failed('queries', excerpt(faults.join('\n')))] : []),
  ];
}

function* questions(resolvers, schema, prisma, skipped) {
  const fields = resolvers.flatMap((resolver) =>
    declarationsOf(resolver).map(({ model, serves, method }) => ({
      model,
      ...serves,
      name:
        Reflect.getMetadata(RESOLVER_NAME_METADATA, resolver.prototype[method]) ??
        method.replace(/\$$/, ''),
    })),
  );
  for (const model of new Set(fields.map((field) => field.model))) {
    const own = fields.filter((field) => field.model === model);
    const [list, count] = ['findMany', 'count'].map((action) =>
      own.find((field) => field.action === action),
    );
    const delegate = prisma[model.name[0].toLowerCase() + model.name.slice(1)];
    if (count) {
      const query = `{ answer: ${count.name} }`;
      yield { kind: 'count', label: count.name, query, ask: () => delegate.count() };
    }
    if (!list) {
      skipped.push(`${model.name} has no list query`);
      continue;
    }
    const columns = columnsOf(schema, model);
    yield {
      kind: 'list',
      label: list.name,
      query: `{ answer: ${list.name} { ${columns.selection} } }`,
      ask: async () => (await delegate.findMany()).map(columns.shape),
    };
    for (const { relation, name } of own.filter(({ kind }) => kind === 'relation')) {
      yield relationQuestion({ schema, delegate, list, columns, relation, name });
    }
  }
}

function relationQuestion({ schema, delegate, list, columns, relation, name }) {
  const target = columnsOf(schema, relation.target);
  const count = relation.list ? `_count { ${name} }` : '';
  const shape = (row) => {
    const related = row[relation.name];
    return relation.list
      ? { [name]: related.map(target.shape), _count: { [name]: related.length } }
      : { [name]: related && target.shape(related) };
  };
  return {
    kind: 'relation',
    label: `${relation.source.name}.${relation.name}`,
    query: `{ answer: ${list.name} { ${columns.selection} ${name} { ${target.selection} } ${count} } }`,
    async ask() {
      const rows = await delegate.findMany({ include: { [relation.name]: true } });
      return rows.map((row) => ({ ...columns.shape(row), ...shape(row) }));
    },
    hasRows: (rows) => rows.some((row) => [row[name] ?? []].flat().length > 0),
  };
}

/** A selection of every column, and what it should give for one of Prisma's rows. */
function columnsOf(schema, model) {
  const fields = schema.getType(model.graphqlName).getFields();
  const columns = model.columns.filter(({ hidden }) => !hidden);
  const serialized = ({ name, graphqlName, list }, row) => {
    const type = getNamedType(fields[graphqlName].type);
    if (row[name] === null) return null;
    return list ? row[name].map((item) => type.serialize(item)) : type.serialize(row[name]);
  };
  return {
    selection: ['__typename', ...columns.map(({ graphqlName }) => graphqlName)].join(' '),
    shape: (row) => ({
      __typename: model.graphqlName,
      ...Object.fromEntries(columns.map((column) => [column.graphqlName, serialized(column, row)])),
    }),
  };
}

/** Neither side was asked for an order. */
function unordered(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unordered(item)]));
  return value.map((item) => JSON.stringify(unordered(item))).sort();
}
