// A list's filters: as the service's arguments, or as a test of rows that are all here.
import { toArray } from '../../../schema/src/objects.js';
import { DataProviderError } from '../../src/data-provider/errors.js';
import type { Row, Values } from '../../src/data-provider/methods.js';
import type { Argument } from '../../src/sources/binding.js';
import { t } from '../i18n/translate.js';
import { withArgument, type BoundField, type BoundResource } from './bound-resource.js';

export interface Condition {
  on: BoundField;
  operator: string;
  value: unknown;
}

/** From a `where` in our own grammar, so that filters are read in one way over every service. */
export function conditionsIn(bound: BoundResource, where: Values = {}): Condition[] {
  return Object.entries(where).flatMap(([name, filter]): Condition[] => {
    if (name === 'AND') return (filter as Values[]).flatMap((one) => conditionsIn(bound, one));
    const on = bound.fields.find(({ field }) => field.name === name);
    if (!on) throw unsupported(name);
    return Object.entries(filter as Values).map(([operator, operand]) => {
      if (on.field.kind === 'column')
        return { on, operator, value: operator === 'not' ? (operand as Values).equals : operand };
      const isNegated = operator === 'isNot';
      if (operand === null) return { on, operator: isNegated ? 'not' : 'equals', value: null };
      const { key } = bound.subject.api.target(on.field);
      const ids = ((operand as Values)[key!.name] as Values | undefined)?.in;
      if (!ids || Object.keys(operand as Values).length > 1) throw unsupported(on.field.label);
      return { on, operator: isNegated ? 'notIn' : 'in', value: ids };
    });
  });
}

export function unsupported(field: string): Error {
  return new DataProviderError(t('The service cannot filter by %{field} in this way.', { field }));
}

/** Nothing, where the service has no argument for it. */
export function asArgument({ on, operator, value }: Condition): [Values, Argument] | undefined {
  const { filters, field } = on;
  const put = (argument: Argument | undefined, given: unknown): [Values, Argument] | undefined =>
    argument && [withArgument({}, argument, given), argument];
  // To most services, a null argument is no filter at all.
  if (value === null) return undefined;
  const isMoment = field.kind === 'column' && field.type === 'DateTime';
  const [only, other] = toArray(value);
  const single = operator === 'in' ? filters.equals : operator === 'notIn' && filters.not;
  if (single && !filters[operator] && only !== undefined && other === undefined)
    return put(single, only);
  if (Object.hasOwn(filters, operator) || !isMoment) return put(filters[operator], value);
  const nearest = { lt: ['lte', -1], lte: ['lt', 1], gt: ['gte', 1], gte: ['gt', -1] } as const;
  if (!Object.hasOwn(nearest, operator)) return undefined;
  const [name, step] = nearest[operator as keyof typeof nearest];
  return put(filters[name], new Date(Date.parse(String(value)) + step).toJSON());
}

/** A day's range, for a service that takes only the day. */
export function withWholeDays(conditions: Condition[]): Condition[] {
  return conditions.flatMap((condition) => {
    const { on, operator } = condition;
    const bounds = conditions.filter((one) => one.on === on).map((one) => one.operator);
    const hasRange =
      ['gt', 'gte'].some((name) => on.filters[name]) &&
      ['lt', 'lte'].some((name) => on.filters[name]);
    if (!on.filters.equals?.isDay || hasRange || bounds.join() !== 'gte,lt') return condition;
    return operator === 'gte' ? { ...condition, operator: 'equals' } : [];
  });
}

export function matches(row: Row, { on, operator, value }: Condition): boolean {
  const own = row[on.source];
  const equals = (other: unknown): boolean => compare(on, own, other) === 0;
  if (operator === 'equals' || operator === 'not') return equals(value) === (operator === 'equals');
  if (operator === 'in' || operator === 'notIn')
    return toArray(value).some(equals) === (operator === 'in');
  if (own == null) return false;
  const [text, part] = [String(own).toLowerCase(), String(value).toLowerCase()];
  const order = compare(on, own, value);
  const results: Record<string, boolean> = {
    ...{ lt: order < 0, lte: order <= 0, gt: order > 0, gte: order >= 0 },
    ...{
      contains: text.includes(part),
      startsWith: text.startsWith(part),
      endsWith: text.endsWith(part),
    },
  };
  return results[operator] ?? false;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** An empty value comes first. */
export function compare({ field }: BoundField, a: unknown, b: unknown): number {
  if (a == null || b == null) return Number(a != null) - Number(b != null);
  const [left, right] = [String(a), String(b)];
  const type = field.kind === 'column' ? field.type : 'String';
  if (type === 'DateTime') return Date.parse(left) - Date.parse(right);
  if (type === 'BigInt' && [left, right].every((text) => /^-?\d+$/.test(text)))
    return Number(BigInt(left) - BigInt(right));
  if (['Int', 'Float', 'Decimal', 'BigInt'].includes(type)) return Number(a) - Number(b);
  return collator.compare(left, right) || Number(left > right) - Number(left < right);
}

/** Every word is in some field that is shown as text. */
export function isFound(row: Row, fields: BoundField[], search: string): boolean {
  const text = fields
    .filter(
      ({ field }) =>
        field.kind === 'column' &&
        field.control !== 'password' &&
        !/Json|Bytes|Boolean/.test(field.type),
    )
    .map(({ source }) => row[source] ?? '')
    .join('\n')
    .toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
