// Random requests to the gallery, each spelt for REST and for GraphQL.
import fc from 'fast-check';

const one = fc.constantFrom;
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const mostly = (usual, rare) =>
  fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: rare, weight: 1 });
const id = mostly(one(101, 102, 103), one(104, 7));
const code = one('new', 'a/b c', 'old');
const text = one('Dawn', 'Noon', 'ann', 'bob', 'n', '555-1', 'a&b=c%', 'null');

/** For each model: its columns' values, its relations, and how each door names it. */
const MODELS = {
  Artist: {
    path: 'artists',
    list: 'artists',
    columns: { id, displayName: text, phone: fc.option(text) },
    output: 'id displayName phone portrait portraitUrl',
    relations: { works: ['Work'], votes: ['Vote'] },
    required: ['displayName'],
    key: { id },
  },
  Work: {
    path: 'works',
    list: 'works',
    columns: {
      title: text,
      medium: one('OIL', 'INK', '_true'),
      stars: mostly(fc.integer({ min: 0, max: 5 }), one(6, 'many')),
      isShown: fc.boolean(),
      price: fc.option(one('12.5', '3')),
      serial: fc.option(one('1152921504606846976', '-1')),
      madeAt: fc.option(
        mostly(one('2020-01-02T03:04:05.000Z', '2024-06-01T00:00:00+02:00'), one('2021-02-30')),
      ),
      artistId: id,
    },
    output:
      'id title medium stars isShown price serial madeAt notes version deletedAt image imageUrl artistId double',
    relations: { artist: 'Artist', labels: ['WorkLabel'], votes: ['Vote'] },
    required: ['title', 'artistId'],
    extra: {
      labels: fc.uniqueArray(code, { maxLength: 2 }),
      notes: one({ set: [1] }, 'text', null),
    },
    key: { id },
  },
  WorkLabel: {
    path: 'work-labels',
    list: 'workLabels',
    columns: { code },
    output: 'code',
    relations: { works: ['Work'] },
    required: ['code'],
    extra: { works: fc.uniqueArray(id, { maxLength: 2 }) },
    key: { code },
  },
  Vote: {
    path: 'votes',
    list: 'votes',
    columns: { artistId: id, workId: id, points: fc.nat(5) },
    output: 'artistId workId points',
    relations: { artist: 'Artist', work: 'Work' },
    required: ['artistId', 'workId', 'points'],
    key: { artistId: id, workId: id },
  },
};

const entry = (name, value) => value.map((own) => ({ [name]: own }));

function where(model, depth = 2) {
  const { columns, relations } = MODELS[model];
  const compared = Object.entries(columns).map(([name, value]) => {
    const operators =
      name === 'isShown' || name === 'medium' ? ['equals'] : ['equals', 'gte', 'lt'];
    // In brackets, null is text where the column is.
    const known = value.filter((own) => own !== null || name !== 'phone');
    const lists =
      name === 'isShown'
        ? []
        : [
            entry(
              'in',
              fc.array(
                known.filter((own) => own !== null),
                { minLength: 1, maxLength: 2 },
              ),
            ),
          ];
    return entry(name, fc.oneof(...operators.map((operator) => entry(operator, known)), ...lists));
  });
  if (depth === 0) return fc.oneof(...compared);
  const branches = fc.array(where(model, depth - 1), { minLength: 1, maxLength: 2 });
  const related = Object.entries(relations).map(([name, target]) =>
    entry(
      name,
      fc
        .tuple(
          Array.isArray(target) ? one('some', 'every', 'none') : one('is', 'isNot'),
          where([target].flat()[0], depth - 1),
        )
        .map(([operator, inner]) => ({ [operator]: inner })),
    ),
  );
  return fc.oneof(...compared, ...related, entry('OR', branches), entry('NOT', branches));
}

/** Paths to include, and the same as a selection. */
function shape(model, depth = 2) {
  const { output, relations } = MODELS[model];
  const parts = Object.entries(depth > 0 ? relations : {}).map(([name, target]) =>
    fc.option(
      fc.oneof(
        shape([target].flat()[0], depth - 1).map(({ paths, fields }) => ({
          paths: [name, ...paths.map((path) => `${name}.${path}`)],
          fields: `${name} { ${fields} }`,
        })),
        ...(Array.isArray(target)
          ? [one({ paths: [`_count.${name}`], fields: `_count { ${name} }` })]
          : []),
      ),
      { freq: 2 },
    ),
  );
  return fc.tuple(...parts).map((all) => {
    const chosen = all.filter(Boolean);
    return {
      paths: chosen.flatMap(({ paths }) => paths),
      fields: [output, ...chosen.map(({ fields }) => fields)].join(' '),
    };
  });
}

const brackets = (name, value) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, item]) => brackets(`${name}[${key}]`, item))
    : [[name, String(value)]];

function list(model) {
  const { columns, list: field } = MODELS[model];
  const orderBy = fc.array(
    fc.oneof(...Object.keys(columns).map((name) => entry(name, one('asc', 'desc')))),
    { minLength: 1, maxLength: 2 },
  );
  const args = some({
    where: where(model),
    orderBy,
    take: mostly(one(1, 2, -1, 20), one(5000)),
    skip: mostly(one(0, 0, 1), one(-1)),
    search: mostly(one(''), text),
    ...(model === 'Work' && { deleted: one('include', 'only') }),
  });
  return fc.tuple(args, fc.boolean(), fc.boolean()).map(([given, inBrackets, isCounted]) => {
    const types = {
      where: `${model}WhereInput`,
      orderBy: `[${model}OrderByWithRelationInput!]`,
      take: 'Int',
      skip: 'Int',
      search: 'String',
      deleted: 'DeletedRows',
    };
    const spell = ([name, value]) =>
      inBrackets || typeof value !== 'object'
        ? brackets(name, value)
        : [[name, JSON.stringify(value)]];
    const counted = ['where', 'search', 'deleted'].filter((name) => name in given);
    return {
      method: 'GET',
      parameters: [...Object.entries(given).flatMap(spell), ['count', String(isCounted)]],
      field,
      types,
      variables: given,
      beside: isCounted ? `total: count${model}${argumentList(counted)}` : '',
    };
  });
}

const argumentList = (names) =>
  names.length > 0 ? `(${names.map((name) => `${name}: $${name}`).join(', ')})` : '';

/** A flat body as GraphQL's nested data. */
function nested(body, isNew) {
  return Object.fromEntries(
    Object.entries(body).map(([name, value]) => {
      if (/^(artist|work)Id$/.test(name)) return [name.slice(0, -2), { connect: { id: value } }];
      if (Array.isArray(value))
        return [
          name,
          {
            [isNew ? 'connect' : 'set']: value.map((own) => ({
              [name === 'labels' ? 'code' : 'id']: own,
            })),
          },
        ];
      return [name, isNew || name === 'notes' ? value : { set: value }];
    }),
  );
}

function single(model, action) {
  const {
    columns: { id: _id, ...columns },
    extra,
    required,
    key,
  } = MODELS[model];
  const hasBody = action === 'create' || action === 'update';
  const requiredKeys = action === 'create' ? required : [];
  // With every field in it, few bodies would pass all their rules.
  const body = fc
    .tuple(
      fc.record({ ...columns, ...extra }),
      fc.subarray(Object.keys({ ...columns, ...extra }), { maxLength: 2 }),
    )
    .map(([all, names]) =>
      Object.fromEntries([...requiredKeys, ...names].map((name) => [name, all[name]])),
    );
  const version =
    model === 'Work' && /update|delete/.test(action)
      ? one(undefined, undefined, 1, 2)
      : one(undefined);
  return fc.tuple(fc.record(key), body, version).map(([parts, data, ifVersion]) => ({
    method: { findOne: 'GET', update: 'PATCH', delete: 'DELETE' }[action] ?? 'POST',
    segments:
      action === 'create'
        ? []
        : [...Object.values(parts), ...(action === 'restore' ? [action] : [])],
    body: hasBody ? data : undefined,
    headers: ifVersion ? { 'if-match': `"${ifVersion}"` } : {},
    field: action === 'findOne' ? model[0].toLowerCase() + model.slice(1) : action + model,
    types: {
      where: `${model}WhereUniqueInput!`,
      data: `${model}${action === 'create' ? 'Create' : 'Update'}Input!`,
      ifVersion: 'Int',
    },
    variables: {
      ...(action !== 'create' && { where: model === 'Vote' ? { artistId_workId: parts } : parts }),
      ...(hasBody && { data: nested(data, action === 'create') }),
      ...(ifVersion && { ifVersion }),
    },
  }));
}

function requestsTo(model) {
  const actions = [
    'findOne',
    'create',
    'update',
    'update',
    'delete',
    ...(model === 'Work' ? ['restore'] : []),
  ];
  const operation = fc.oneof(
    { arbitrary: list(model), weight: 4 },
    ...actions.map((action) => ({ arbitrary: single(model, action), weight: 1 })),
  );
  return fc
    .tuple(operation, shape(model), one(101, 101, 102, 99, 99, 99, 99, 0))
    .map(([own, { paths, fields }, user]) => {
      const { method, segments = [], parameters = [], field, types, variables, beside = '' } = own;
      const names = Object.keys(variables);
      const declared =
        names.length > 0 ? `(${names.map((name) => `$${name}: ${types[name]}`).join(', ')})` : '';
      const path = [MODELS[model].path, ...segments].map(encodeURIComponent).join('/');
      return {
        ...own,
        user,
        isWrite: method !== 'GET',
        route: `${method} /${path}?${new URLSearchParams([...parameters, ['include', paths.join()]])}`,
        query: `${method === 'GET' ? 'query' : 'mutation'} ${declared} { result: ${field}${argumentList(names)} { ${fields} } ${beside} }`,
      };
    });
}

export const REQUESTS = fc.oneof(
  ...['Artist', 'Work', 'Work', 'WorkLabel', 'Vote'].map(requestsTo),
);
