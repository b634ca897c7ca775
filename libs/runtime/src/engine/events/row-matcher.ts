// Decides whether the row of an event matches a filter. The row may have changed since, or be
// gone, so its own columns are compared here, and only the rest is put to the database.
import { Decimal } from '@prisma/client/runtime/client';
import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../../schema/src/objects.js';
import type { Backend } from '../../backend/backend.js';
import { countRows } from '../../backend/reading.js';
import { isVacuous, LOGICAL_OPERATORS, narrow, nestable, type Filter } from '../../query/filter.js';
import { keyOf, matchKeys, relatedTo } from '../../query/keys.js';
import type { Row } from '../../query/row.js';

/** As in SQL, null is "not known", and only true lets a row through. */
type Truth = boolean | null;

const every = (truths: Truth[]): Truth =>
  truths.includes(false) ? false : truths.includes(null) ? null : true;
const not = (truth: Truth): Truth => (truth === null ? null : !truth);
const some = (truths: Truth[]): Truth => not(every(truths.map(not)));

/** Their usual collations ignore case and accents. */
const LOOSE_TEXT = ['mysql', 'sqlserver'];
const fold = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trimEnd();

export class RowMatcher {
  constructor(
    private readonly backend: Backend,
    private readonly model: Model,
    private readonly row: Row,
    private readonly isDeleted: boolean,
  ) {}

  async matches(where: Filter): Promise<boolean> {
    return (await this.filter(nestable(this.model, where))) === true;
  }

  private async filter(where: Filter): Promise<Truth> {
    const truths: Truth[] = [];
    for (const [name, value] of Object.entries(where)) {
      if (!truths.includes(false))
        truths.push(
          await (LOGICAL_OPERATORS.has(name)
            ? this.logical(name, toArray(value as Filter[]))
            : this.field(name, value)),
        );
    }
    return every(truths);
  }

  private async logical(operator: string, branches: Filter[]): Promise<Truth> {
    const truths: Truth[] = [];
    for (const branch of branches.filter((item) => !isVacuous(item)))
      truths.push(await this.filter(branch));
    if (truths.length === 0) return true;
    return operator === 'OR' ? some(truths) : every(operator === 'NOT' ? truths.map(not) : truths);
  }

  private async field(name: string, filter: unknown): Promise<Truth> {
    const field = this.model.field(name)!;
    if (field.kind === 'relation' && field.holdsKey && field.join)
      return this.referenced(field, filter);
    const known = field.kind === 'column' ? this.column(field, filter) : undefined;
    if (known !== undefined || this.isDeleted) return known ?? null;

    const { identity } = this.model;
    const own = matchKeys([this.row], identity, identity);
    if (await this.exists(this.model, narrow(own, { [name]: filter }))) return true;
    return (await this.exists(this.model, narrow(own, { NOT: [{ [name]: filter }] })))
      ? false
      : null;
  }

  /** By the event's own foreign key, so it works for a deleted row too. */
  private async referenced(relation: Relation, filter: unknown): Promise<Truth> {
    const keys = relation.join!.local.map(({ name }) => this.row[name]);
    if (keys.includes(undefined)) return null;
    const related = keys.includes(null) ? undefined : relatedTo(relation, [this.row]);
    // Deleted since, and so nothing is known of it.
    if (related && !(await this.exists(relation.target, related))) return null;

    const truths: Truth[] = [];
    for (const [operator, where] of Object.entries(
      (filter ?? { is: null }) as Record<string, Filter | null>,
    )) {
      const is =
        where === null
          ? !related
          : related !== undefined && (await this.exists(relation.target, narrow(where, related)));
      truths.push(is === (operator === 'is'));
    }
    return every(truths);
  }

  private async exists(model: Model, where: Filter): Promise<boolean> {
    return (await countRows(this.backend, model, where)) > 0;
  }

  /** Undefined where only the database can tell. */
  private column(column: Column, filter: unknown): Truth | undefined {
    if (
      this.row[column.name] === undefined ||
      column.list ||
      column.type === 'Json' ||
      column.composite
    )
      return undefined;
    const { mode, ...operators } = isPlainObject(filter) ? filter : ({ equals: filter } as Filter);
    const truths = Object.entries(operators).map(([operator, operand]) =>
      this.operator(column, operator, operand, mode === 'insensitive'),
    );
    return truths.includes(undefined) ? undefined : every(truths as Truth[]);
  }

  private operator(
    column: Column,
    operator: string,
    operand: unknown,
    insensitive: boolean,
  ): Truth | undefined {
    const value = this.row[column.name];
    if (operator === 'not') {
      const inner = this.column(column, {
        ...(isPlainObject(operand) ? operand : { equals: operand }),
        ...(insensitive && { mode: 'insensitive' }),
      });
      return inner === undefined ? undefined : not(inner);
    }
    if (operand === null) return value === null;
    if (Array.isArray(operand) && operand.length === 0) return operator === 'notIn';
    if (value === null) return null;

    const { provider } = this.model.schema;
    const text = (item: unknown): string =>
      LOOSE_TEXT.includes(provider)
        ? fold(item as string)
        : insensitive
          ? (item as string).toLowerCase()
          : (item as string);
    const equals = (item: unknown): boolean => {
      if (column.type === 'String') return text(value) === text(item);
      return column.type === 'Decimal'
        ? new Decimal(String(value)).eq(String(item))
        : keyOf(this.row, [column]) === keyOf({ [column.name]: item }, [column]);
    };
    if (operator === 'equals') return equals(operand);
    if (operator === 'in' || operator === 'notIn')
      return toArray(operand).some(equals) === (operator === 'in');
    if (column.type !== 'String') return compareNumbers(column, value, operator, operand);

    // The order of text is the collation's, and % and _ are patterns.
    const method = { contains: 'includes', startsWith: 'startsWith', endsWith: 'endsWith' }[
      operator
    ] as 'includes' | undefined;
    if (!method || /[%_\\]/.test(operand as string)) return undefined;
    const like = (item: unknown): string =>
      provider === 'sqlite'
        ? (item as string).replace(/[A-Z]/g, (c) => c.toLowerCase())
        : text(item);
    return like(value)[method](like(operand));
  }
}

function compareNumbers(
  { type }: Column,
  value: unknown,
  operator: string,
  operand: unknown,
): boolean | undefined {
  const number = (item: unknown): string =>
    String(type === 'DateTime' ? new Date(item as Date).getTime() : item);
  const order = new Decimal(number(value)).comparedTo(number(operand));
  return { lt: order < 0, lte: order <= 0, gt: order > 0, gte: order >= 0 }[operator];
}
