// Random arguments of a read, as Prisma's client takes them.
import { KEYS } from './column-types.js';
import { chooser } from './random-world.js';

import { maskable } from './random-features.js';

const WORDS = ['a', 'A', 'b', '_', 'a_c', '0%', '\\', '!', '', "'"];

export function randomReads({ provider, hasFeatures }, random, Prisma) {
  const { int, pick, oneIn } = chooser(random);
  const some = (max, make) => Array.from({ length: int(max) }, make);
  const direction = () => pick(['asc', 'desc']);
  const isPostgres = provider === 'postgresql';
  const isSortable = ({ type, list }) => type !== 'Json' && !list;

  // The fallback cannot read a derived field, so most reads have none.
  const hasDerived = hasFeatures && oneIn(4);
  const fieldsOf = ({ columns, derived }) =>
    hasDerived ? [...columns, ...derived, ...derived] : columns;

  function jsonFilter({ values }, isAtRoot) {
    const path = isPostgres ? ['a'] : '$.a';
    const nulls = [Prisma.DbNull, Prisma.JsonNull, Prisma.AnyNull];
    const plain = [
      { [pick(['equals', 'not'])]: pick([...values, ...nulls]) },
      { path, [pick(['equals', 'not'])]: pick([1, 'ab', ...nulls]) },
    ];
    // Under a relation filter inside NOT, Prisma turns the test of the type round.
    const typed = [
      {
        path,
        [pick(['string_contains', 'string_starts_with', 'string_ends_with'])]: pick(['a', 'b']),
      },
      {
        ...(oneIn(2) && { path }),
        [pick(['array_starts_with', 'array_ends_with'])]: pick([1, 2, 'x']),
      },
      ...(provider === 'sqlite'
        ? []
        : [
            { ...(oneIn(2) && { path }), array_contains: [1] },
            { path, [pick(['gt', 'lte'])]: pick([0, 1, 'a']) },
          ]),
    ];
    return pick(isAtRoot ? [...plain, ...typed] : plain);
  }

  function columnFilter(column, isAtRoot) {
    const { type, values, nullable, list, hasPatterns = true } = column;
    if (type === 'Json') return jsonFilter(column, isAtRoot);
    if (list)
      return pick([
        { equals: pick(values) },
        { has: pick(values.flat()) },
        { hasSome: pick(values) },
        { hasEvery: pick(values) },
        { isEmpty: oneIn(2) },
      ]);
    if (nullable && oneIn(6)) return { [pick(['equals', 'not'])]: null };
    if (type === 'String' && hasPatterns && oneIn(2)) {
      const mode = isPostgres && oneIn(2) && { mode: 'insensitive' };
      const own = {
        [pick(['contains', 'startsWith', 'endsWith', ...(mode ? ['equals'] : [])])]: pick(WORDS),
      };
      return { ...mode, ...(oneIn(4) ? { not: own } : own) };
    }
    const operator = pick([
      'equals',
      'not',
      ...(type === 'Boolean' ? [] : ['in', 'notIn']),
      ...(['Boolean', 'Size', 'Bytes'].includes(type) ? [] : ['lt', 'lte', 'gt', 'gte']),
    ]);
    return { [operator]: /in$/i.test(operator) ? some(2, () => pick(values)) : pick(values) };
  }

  function where(model, depth = 0, { isRule = false, isAtRoot = true } = {}) {
    const choice = depth > 2 ? 0 : int(9);
    if (choice < 5) {
      const column = pick(
        isRule ? model.columns.filter(({ type }) => type !== 'Json') : fieldsOf(model),
      );
      if (hasFeatures && !isRule && isSortable(column) && oneIn(8))
        return { [column.name]: { notEq: pick(column.values) } };
      return { [column.name]: columnFilter(column, isAtRoot) };
    }
    if (choice < 7 || model.relations.length === 0)
      return {
        [pick(['AND', 'OR', 'OR', 'NOT'])]: Array.from({ length: 1 + int(1) }, () =>
          where(model, depth + 1, { isRule, isAtRoot }),
        ),
      };
    const { name, target, list, nullable } = pick(model.relations);
    const inner =
      nullable && oneIn(4) ? null : where(target, depth + 1, { isRule, isAtRoot: false });
    return { [name]: { [pick(list ? ['some', 'every', 'none'] : ['is', 'isNot'])]: inner } };
  }

  function orderItem(model, forConnection, depth = 0) {
    const relations = model.relations.filter(({ list }) => !list || !forConnection);
    if (depth < 2 && relations.length > 0 && oneIn(4)) {
      const { name, target, list } = pick(relations);
      return {
        [name]: list ? { _count: direction() } : orderItem(target, forConnection, depth + 1),
      };
    }
    const { name, nullable } = pick(
      fieldsOf(model).filter(
        (column) => isSortable(column) && !(forConnection && column.type === 'Bytes'),
      ),
    );
    return {
      [name]:
        nullable && oneIn(2) ? { sort: direction(), nulls: pick(['first', 'last']) } : direction(),
    };
  }

  function cursor({ key }) {
    const n = int(8);
    const values = Object.fromEntries(
      key.map(({ name, kindName }, part) => [
        name,
        KEYS[kindName](key.length > 1 && part === 0 ? n % 3 : n),
      ]),
    );
    return key.length > 1 ? { pair: values } : values;
  }

  function page(model) {
    return {
      ...(oneIn(2) && { where: where(model) }),
      ...(oneIn(2) && { orderBy: [orderItem(model), ...some(1, () => orderItem(model))] }),
      ...(!oneIn(5) && { take: int(9) - 3 }),
      ...(oneIn(4) && { skip: int(2) }),
      ...(oneIn(6) && { cursor: cursor(model) }),
      ...(oneIn(7) && {
        distinct: [
          ...new Set(
            [0, ...some(1, () => 0)].map(() => pick(model.columns.filter(isSortable)).name),
          ),
        ],
      }),
    };
  }

  function select(model, depth) {
    const chosen = Object.fromEntries(
      [...model.key, ...some(5, () => pick(fieldsOf(model)))].map(({ name }) => [name, true]),
    );
    if (depth === 0 || model.relations.length === 0) return chosen;
    for (const { name, target, list, nullable } of some(2, () => pick(model.relations))) {
      const args = list ? page(target) : nullable && oneIn(3) ? { where: where(target) } : {};
      if (list && oneIn(4))
        chosen._count = { select: { [name]: args.where ? { where: args.where } : {} } };
      else chosen[name] = { ...(list && { take: 3 }), ...args, select: select(target, depth - 1) };
    }
    return chosen;
  }

  function figures(model) {
    const fit = model.columns.filter(
      ({ hasFigures = true, list, isLoose }) => hasFigures && !list && !isLoose,
    );
    const of = (...types) => fit.filter(({ type }) => types.includes(type)).filter(() => oneIn(2));
    const all = {
      _count: [{ name: '_all' }, pick(model.columns)],
      _sum: of('Int', 'BigInt', 'Decimal'),
      _avg: of('Int', 'Decimal'),
      [pick(['_min', '_max'])]: of(
        'Int',
        'BigInt',
        'Float',
        'Decimal',
        'String',
        'DateTime',
        'Size',
      ),
    };
    return Object.fromEntries(
      Object.entries(all)
        .filter(([, columns]) => columns.length > 0)
        .map(([name, columns]) => [
          name,
          Object.fromEntries(columns.map((column) => [column.name, true])),
        ]),
    );
  }

  function groups(model) {
    const column = pick(model.columns.filter((item) => isSortable(item) && !item.isLoose));
    if (!column) return undefined;
    const counted = pick(model.key).name;
    const having = pick([
      { [counted]: { _count: { gt: int(2) } } },
      { [column.name]: { not: pick(column.values) } },
      { NOT: [{ [column.name]: { _count: { equals: 1 } } }] },
    ]);
    return {
      by: [column.name],
      orderBy: [
        ...some(1, () => ({ _count: { [counted]: direction() } })),
        { [column.name]: direction() },
      ],
      ...(oneIn(2) && { where: where(model) }),
      ...(oneIn(2) && { having }),
      ...(oneIn(2) && { take: int(5) - 2, skip: int(1) }),
      ...figures(model),
    };
  }

  /** For about half the models, a rule that most rows pass. */
  function policies(models) {
    const rule = (model) => ({ OR: [0, 1].map(() => where(model, 1, { isRule: true })) });
    return oneIn(2)
      ? {}
      : Object.fromEntries(models.filter(() => oneIn(2)).map((model) => [model.name, rule(model)]));
  }

  /** By model and column. */
  function fieldRules(models) {
    if (!hasFeatures || oneIn(4)) return {};
    const rule = (model) => (oneIn(8) ? false : where(model, 1, { isRule: true }));
    return Object.fromEntries(
      models.flatMap((model) =>
        maskable(model)
          .filter(() => !oneIn(3))
          .map(({ name }) => [`${model.name}.${name}`, rule(model)]),
      ),
    );
  }

  return {
    int,
    pick,
    oneIn,
    where,
    orderItem,
    page,
    select,
    figures,
    groups,
    policies,
    fieldRules,
  };
}
