import type { Column } from '../../../../../schema/src/model.js';
import { isPlainObject } from '../../../../../schema/src/objects.js';
import type { Pattern } from '../dialects/dialect.js';
import { NotCompilable } from '../not-compilable.js';
import type { Statement } from '../statement.js';
import { jsonNull, storedValue } from '../values.js';
import { joined, not, SIGNS } from './logic.js';

const TEXT_OPERATORS = new Map<string, Pick<Pattern, 'before' | 'after'>>([
  ['string_contains', { before: '%', after: '%' }],
  ['string_starts_with', { before: '', after: '%' }],
  ['string_ends_with', { before: '%', after: '' }],
]);

export function jsonCondition(
  statement: Statement,
  column: Column,
  sql: string,
  filter: unknown,
  isNegated: boolean,
): string | undefined {
  if (!isPlainObject(filter)) throw new NotCompilable();
  const { dialect, bind, target } = statement;
  const syntax = dialect.json;
  const { path, mode = 'default', ...operators } = filter;
  const isInsensitive = mode === 'insensitive';
  if (!isInsensitive && mode !== 'default') throw new NotCompilable();
  if (path !== undefined && Object.keys(operators).length === 0) throw new NotCompilable();
  const { json, text } = syntax.at(sql, path, bind);
  const bound = (value: unknown): string => bind(storedValue(column, value));

  // A value of another type matches neither the test nor its NOT.
  const ofType = (type: 'string' | 'number' | 'array', test: string): string =>
    isNegated
      ? `(${test} OR ${not(syntax.hasType(json, type))})`
      : `(${test} AND ${syntax.hasType(json, type)})`;

  const equals = (value: unknown): string => {
    const marker = jsonNull(value);
    if (value === null) throw new NotCompilable();
    if (marker === 'DbNull') return `${json} IS NULL`;
    if (marker === 'AnyNull') return `(${syntax.equals(json, bound(null))} OR ${json} IS NULL)`;
    if (!isInsensitive) return syntax.equals(json, bound(value));
    if (dialect.name !== 'postgresql') throw new NotCompilable();
    const pattern = { before: '', after: '', operator: 'ILIKE' } as const;
    const spelled = storedValue(column, value) as string;
    return dialect.like(
      `${json}::text`,
      { ...pattern, text: spelled, hasWildcards: target.likeWildcards },
      bind,
    );
  };

  const test = (operator: string, operand: unknown): string => {
    if (operator === 'equals') return equals(operand);
    if (operator === 'not') return not(equals(operand));
    const [ends, sign] = [TEXT_OPERATORS.get(operator), SIGNS.get(operator)];
    if (ends && typeof operand === 'string') {
      const pattern = { ...ends, text: operand, hasWildcards: target.likeWildcards };
      return ofType('string', dialect.like(text, { ...pattern, lowers: isInsensitive }, bind));
    }
    if (sign && syntax.ordered && (typeof operand === 'string' || typeof operand === 'number')) {
      const other = bind(syntax.ordered(operand, path !== undefined));
      return ofType(typeof operand === 'string' ? 'string' : 'number', `${json} ${sign} ${other}`);
    }
    if (operator === 'array_contains' && syntax.contains)
      return ofType('array', syntax.contains(json, bound(operand)));
    if (operator !== 'array_starts_with' && operator !== 'array_ends_with')
      throw new NotCompilable();
    const element = syntax.element(json, operator === 'array_starts_with' ? 'first' : 'last');
    return ofType('array', syntax.equals(element, bound(operand)));
  };
  return joined(
    'AND',
    Object.entries(operators).map(([operator, operand]) => test(operator, operand)),
  );
}
