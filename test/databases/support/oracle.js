// Answers a read in plain JavaScript, from whole tables. The database is asked only what it alone
// knows: how a column's values rank, which rows a join pairs, and which pass one comparison.
import { delegateOf, speller } from './random-world.js';

const spelled = (value) =>
  JSON.stringify(value, (_, item) =>
    typeof item === 'bigint'
      ? `${item}n`
      : item?.constructor?.name?.endsWith('Null')
        ? String(item)
        : item,
  );
const and = (truths) => (truths.includes(false) ? false : truths.includes(null) ? null : true);
const not = (truth) => (truth === null ? null : !truth);
const or = (truths) => not(and(truths.map(not)));
const PATTERNS = { contains: 'includes', startsWith: 'startsWith', endsWith: 'endsWith' };

const isNull = (value) => value === null || /^(Db|Any)Null$/.test(value?.constructor?.name);

/** What SQL makes of one comparison with a NULL. */
function truthOfNull(filter) {
  if ('equals' in filter) return isNull(filter.equals) || null;
  if ('not' in filter) return isNull(filter.not) ? false : null;
  return filter.in?.length === 0 ? false : filter.notIn?.length === 0 || null;
}

export class Oracle {
  /** By a model's name, the filter of the rows that exist for the caller. */
  policies = {};
  /** By `Model.column`, the filter of the rows in which the caller may read it. */
  fieldRules = {};
  #tables = new Map();
  #related = new Map();
  #truths = new Map();

  constructor(world, prisma) {
    Object.assign(this, { world, prisma });
  }

  async load() {
    const { world, prisma } = this;
    const { quote, table, column, links } = speller(world);
    const numbered = (model) =>
      `(SELECT t.*, ROW_NUMBER() OVER (ORDER BY ${model.key.map(column)}) - 1 AS n FROM ${table(model)} t)`;
    for (const model of world.models) {
      const rows = await delegateOf(prisma, model).findMany({
        orderBy: model.key.map(({ name }) => ({ [name]: 'asc' })),
      });
      const ranks = model.columns.map(
        (item) => `DENSE_RANK() OVER (ORDER BY t.${column(item)}) AS ${item.name}`,
      );
      const ranked = await prisma.$queryRawUnsafe(
        `SELECT ${ranks} FROM ${table(model)} t ORDER BY ${model.key.map((item) => `t.${column(item)}`)}`,
      );
      this.#tables.set(
        model,
        rows.map((values, n) => ({ values, ranks: ranked[n] })),
      );
    }
    for (const relation of world.models
      .flatMap(({ relations }) => relations)
      .filter(({ back }) => back)) {
      const { source, target, foreignKey, back } = relation;
      const join = foreignKey
        ? `JOIN ${numbered(target)} b ON ${foreignKey.map((item, part) => `a.${column(item)} = b.${column(target.key[part])}`).join(' AND ')}`
        : `JOIN ${links(relation)} l ON l.${quote('B')} = a.${column(source.key[0])} JOIN ${numbered(target)} b ON l.${quote('A')} = b.${column(target.key[0])}`;
      const pairs = (
        await prisma.$queryRawUnsafe(`SELECT a.n AS x, b.n AS y FROM ${numbered(source)} a ${join}`)
      ).map(({ x, y }) => [this.#tables.get(source)[x], this.#tables.get(target)[y]]);
      this.#related.set(relation, pairs).set(
        back,
        pairs.map((pair) => pair.toReversed()),
      );
    }
    return this;
  }

  async read(model, args, among = this.#tables.get(model)) {
    const rows = await this.page(model, args, among);
    const results = [];
    for (const row of rows) results.push(await this.#present(model, row, args.select));
    return results;
  }

  async page(
    model,
    { where = {}, orderBy = [], cursor, distinct, take = Infinity, skip = 0 },
    among = this.#tables.get(model),
  ) {
    const order = [...orderBy, ...model.key.map(({ name }) => ({ [name]: 'asc' }))];
    const all = await this.#visible(model, this.#tables.get(model));
    const places = new Map();
    for (const row of all)
      places.set(row, await Promise.all(order.map((item) => this.#place(model, row, item))));
    const sorted = all.toSorted(
      (a, b) =>
        places
          .get(a)
          .map((place, index) => Math.sign(place - places.get(b)[index]))
          .find(Boolean) ?? 0,
    );
    if (take < 0) sorted.reverse();

    const matching = new Set(
      await this.#filter(
        model,
        all.filter((row) => among.includes(row)),
        where,
        true,
      ),
    );
    const start = cursor
      ? sorted.findIndex(
          (row) =>
            spelled(model.key.map(({ name }) => row.values[name])) ===
            spelled(Object.values(cursor.pair ?? cursor)),
        )
      : 0;
    const mustMatch = cursor && (distinct || orderBy.some((item) => this.#isLoose(model, item)));
    if (start < 0 || (mustMatch && !matching.has(sorted[start]))) return [];
    const seen = new Set();
    const keys = new Map();
    for (const row of distinct ? sorted : [])
      keys.set(
        row,
        (await Promise.all(distinct.map((name) => this.#rank(model, row, name)))).join(),
      );
    const isFirst = (row) => {
      const key = keys.get(row);
      return !seen.has(key) && seen.add(key);
    };
    const page = sorted
      .slice(start)
      .filter((row) => matching.has(row) && (!distinct || isFirst(row)))
      .slice(skip, skip + Math.abs(take));
    return take < 0 ? page.reverse() : page;
  }

  /** As the caller sees it. */
  async value(model, row, name) {
    return (await this.#isHidden(model, row, name)) ? null : row.values[storedName(model, name)];
  }

  async #rank(model, row, name) {
    return (await this.value(model, row, name)) === null
      ? null
      : Number(row.ranks[storedName(model, name)]);
  }

  async #isHidden(model, row, name) {
    const rule = this.fieldRules[`${model.name}.${storedName(model, name)}`];
    return rule !== undefined && !(rule && (await this.#truth(model, row, rule, false)));
  }

  #isLoose(model, item) {
    const [[name, value]] = Object.entries(item);
    const field = fieldOf(model, name);
    if (field.nullable) return true;
    return field.target
      ? !field.list && this.#isLoose(field.target, value)
      : field.type === 'Size' && this.world.provider === 'mysql';
  }

  /** A number by which rows sort upwards. */
  async #place(model, row, item) {
    const [[name, value]] = Object.entries(item);
    const field = fieldOf(model, name);
    if (field.target) {
      const related = row ? await this.#relatedTo(field, row, true) : [];
      if (!field.list) return this.#place(field.target, related[0], value);
      return value._count === 'asc' ? related.length : -related.length;
    }
    const { sort, nulls } = typeof value === 'string' ? { sort: value } : value;
    const rank = row ? await this.#rank(model, row, name) : null;
    if (rank !== null) return (sort === 'asc' ? 1 : -1) * rank;
    const isLast = nulls
      ? nulls === 'last'
      : (sort === 'asc') === (this.world.provider === 'postgresql');
    return isLast ? 1e6 : -1e6;
  }

  async #present(model, row, select) {
    const result = {};
    for (const [name, args] of Object.entries(select)) {
      const field = fieldOf(model, name);
      if (name === '_count') {
        result._count = {};
        for (const [list, own] of Object.entries(args.select)) {
          const relation = fieldOf(model, list);
          result._count[list] = (
            await this.page(relation.target, own, await this.#relatedTo(relation, row))
          ).length;
        }
      } else if (field.target) {
        const rows = await this.read(field.target, args, await this.#relatedTo(field, row));
        if (!field.list && !field.nullable && rows.length === 0)
          throw Object.assign(new Error('Hidden'), { extensions: { code: 'NOT_FOUND' } });
        result[name] = field.list ? rows : (rows[0] ?? null);
      } else result[name] = await this.value(model, row, name);
    }
    return result;
  }

  related(relation, row) {
    return this.#relatedTo(relation, row, true);
  }

  #relatedTo(relation, row, isRestricted = false) {
    const rows = this.#related
      .get(relation)
      .flatMap(([own, other]) => (own === row ? [other] : []));
    return isRestricted ? this.#visible(relation.target, rows) : rows.filter(isThere);
  }

  #visible(model, rows) {
    return this.#filter(model, rows.filter(isThere), this.policies[model.name] ?? {}, false);
  }

  async #filter(model, rows, where, isRestricted) {
    const kept = [];
    for (const row of rows) if (await this.#truth(model, row, where, isRestricted)) kept.push(row);
    return kept;
  }

  /** True, false or SQL's NULL. A rule sees every row, and a caller's filter only those that it may. */
  async #truth(model, row, where, isRestricted) {
    const each = async (owner, cases) => {
      const truths = [];
      for (const [own, filter] of cases)
        truths.push(await this.#truth(owner, own, filter, isRestricted));
      return truths;
    };
    const truths = [];
    for (const [name, value] of Object.entries(where)) {
      const field = fieldOf(model, name);
      if (!field) {
        const parts = await each(
          model,
          value.map((filter) => [row, filter]),
        );
        truths.push(name === 'OR' ? or(parts) : and(name === 'NOT' ? parts.map(not) : parts));
      } else if (field.target) {
        const [[operator, filter]] = Object.entries(value);
        const related = await this.#relatedTo(field, row, isRestricted);
        const parts = filter
          ? await each(
              field.target,
              related.map((own) => [own, filter]),
            )
          : [];
        const is = filter ? or(parts) : related.length === 0;
        truths.push(
          {
            is,
            isNot: not(is),
            some: parts.includes(true),
            none: !parts.includes(true),
            every: !parts.includes(false),
          }[operator],
        );
      } else {
        const filter = 'notEq' in value ? { not: value.notEq } : value;
        const isHidden = isRestricted && (await this.#isHidden(model, row, name));
        truths.push(
          isHidden
            ? truthOfNull(filter)
            : await this.#compare(model, row, field.source ?? field, filter),
        );
      }
    }
    return and(truths);
  }

  async #compare(model, row, column, filter) {
    const { mode, not: inner, ...own } = filter;
    const [operator, text] =
      Object.entries(inner?.constructor === Object && column.type !== 'Json' ? inner : own)[0] ??
      [];
    if (column.type === 'String' && (PATTERNS[operator] || mode)) {
      const { provider } = this.world;
      const ignoresCase = mode || provider === 'sqlite' || (provider === 'mysql' && column.isLoose);
      const [value, word] = [row.values[column.name], text].map((item) =>
        ignoresCase ? (item?.toLowerCase() ?? null) : item,
      );
      const truth =
        value === null
          ? null
          : PATTERNS[operator]
            ? value[PATTERNS[operator]](word)
            : value === word;
      return inner ? not(truth) : truth;
    }
    const question = `${model.name} ${column.name} ${spelled(filter)}`;
    if (!this.#truths.has(question)) {
      const keyOf = (values) => spelled(model.key.map(({ name }) => values[name]));
      const ask = async (where) =>
        new Set((await delegateOf(this.prisma, model).findMany({ where })).map(keyOf));
      const where = { [column.name]: filter };
      this.#truths.set(
        question,
        Promise.all([ask(where), ask({ NOT: [where] })]).then(
          ([yes, no]) =>
            ({ values }) =>
              yes.has(keyOf(values)) || (no.has(keyOf(values)) ? false : null),
        ),
      );
    }
    return (await this.#truths.get(question))(row);
  }
}

const isThere = ({ values }) => !values.gone;
const storedName = (model, name) => fieldOf(model, name).source?.name ?? name;

export function fieldOf({ columns, derived = [], relations }, name) {
  return [...columns, ...derived, ...relations].find((field) => field.name === name);
}
