import type { Column } from '../../../../../schema/src/model.js';
import { isPlainObject } from '../../../../../schema/src/objects.js';
import { isFieldReference } from '../../../query/arguments/values.js';
import { literalWord, PATTERN_OPERATORS } from '../../../query/patterns.js';
import type { Pattern } from '../dialects/dialect.js';
import { NotCompilable } from '../not-compilable.js';
import type { Table } from '../statement.js';
import { jsonCondition } from './json-filter.js';
import { joined, not, SIGNS } from './logic.js';

/** What is compared: a column, or an aggregate that has the type of `column`. */
export interface Subject {
  table: Table;
  column: Column;
  sql: string;
}

const UNORDERED = ['Boolean', 'Enum', 'Bytes'];

export function columnCondition(
  subject: Subject,
  filter: unknown,
  isNegated = false,
): string | undefined {
  const { table, column, sql } = subject;
  if (column.list) return listCondition(subject, filter);
  if (column.type === 'Json') return jsonCondition(table.statement, column, sql, filter, isNegated);
  // PostgreSQL has no operators for xml.
  const compared = column.native === 'Xml' ? { ...subject, sql: `${sql}::text` } : subject;
  return scalarCondition(compared, filter, false, false);
}

/** As in Prisma, `not` turns each of its operators round, and all must still hold. */
function scalarCondition(
  subject: Subject,
  filter: unknown,
  isTurned: boolean,
  inheritsMode: boolean,
): string | undefined {
  const operators = isPlainObject(filter) ? filter : { equals: filter };
  const { mode } = operators;
  const hasModes =
    subject.table.statement.dialect.name === 'postgresql' && subject.column.type === 'String';
  if (mode !== undefined && !(hasModes && (mode === 'default' || mode === 'insensitive')))
    throw new NotCompilable();
  const isInsensitive = inheritsMode || mode === 'insensitive';
  const word = literalWord(operators);

  const parts = Object.keys(operators).map((operator) => {
    if (operator === 'mode') return undefined;
    const operand = operators[operator];
    if (operator === 'not') return scalarCondition(subject, operand, !isTurned, isInsensitive);
    const test =
      word !== undefined && operator === 'contains'
        ? like(subject, operator, word, isInsensitive, false)
        : comparison(subject, operator, operand, isInsensitive);
    return isTurned ? not(test) : test;
  });
  return joined('AND', parts);
}

function comparison(
  subject: Subject,
  operator: string,
  operand: unknown,
  isInsensitive: boolean,
): string {
  const { table, column, sql } = subject;
  const { statement } = table;
  if (operator === 'equals' && operand === null) return `${sql} IS NULL`;
  if (PATTERN_OPERATORS.has(operator) || (operator === 'equals' && isInsensitive))
    return like(subject, operator, operand, isInsensitive, statement.target.likeWildcards);
  if (operator === 'equals') return `${sql} = ${operandOf(subject, operand)}`;
  if (operator === 'in') return among(subject, operand, isInsensitive);
  if (operator === 'notIn') return not(among(subject, operand, isInsensitive));
  if (operator === 'search') return fullText(subject, operand);

  const sign = SIGNS.get(operator);
  if (!sign || UNORDERED.includes(column.type)) throw new NotCompilable();
  const other = operandOf(subject, operand);
  return isInsensitive ? `LOWER(${sql}) ${sign} LOWER(${other})` : `${sql} ${sign} ${other}`;
}

/** A value, or another column of the same row. */
function operandOf({ table, column }: Subject, operand: unknown): string {
  if (typeof operand !== 'object' || !operand || !isFieldReference(operand))
    return table.statement.bindValue(column, operand);
  const other = operand.modelName === table.model.name && table.model.field(operand.name);
  if (!other || other.kind !== 'column' || other.type !== column.type) throw new NotCompilable();
  return table.column(other);
}

function among({ table, column, sql }: Subject, operand: unknown, isInsensitive: boolean): string {
  const { statement } = table;
  if (!Array.isArray(operand)) throw new NotCompilable();
  if (operand.length === 0) return 'FALSE';
  const values = operand.map((value) => statement.encode(column, value));
  return isInsensitive
    ? `LOWER(${sql}) IN (SELECT LOWER(v) FROM unnest(${statement.bind(values)}::text[]) v)`
    : statement.dialect.among(sql, values, statement.bind);
}

function like(
  { table: { statement }, column, sql }: Subject,
  operator: string,
  text: unknown,
  isInsensitive: boolean,
  hasWildcards: boolean,
): string {
  if (column.type !== 'String') throw new NotCompilable();
  const pattern: Pattern = {
    text,
    before: operator === 'contains' || operator === 'endsWith' ? '%' : '',
    after: operator === 'contains' || operator === 'startsWith' ? '%' : '',
    hasWildcards,
    operator: isInsensitive ? 'ILIKE' : undefined,
  };
  return statement.dialect.like(sql, pattern, statement.bind);
}

function fullText({ table: { statement }, column, sql }: Subject, query: unknown): string {
  const { dialect, searches } = statement;
  // Prisma makes one search of those that have the same text, by rules of its own.
  if (!dialect.fullText || typeof query !== 'string' || (searches.get(query) ?? column) !== column)
    throw new NotCompilable();
  searches.set(query, column);
  return dialect.fullText(sql, statement.bindValue(column, query));
}

/** Only PostgreSQL has lists. */
function listCondition({ table: { statement }, column, sql }: Subject, filter: unknown): string {
  const [only, other] = isPlainObject(filter) ? Object.entries(filter) : [];
  if (!only || other) throw new NotCompilable();
  const [operator, operand] = only;
  if (operator === 'equals' && operand === null) return `${sql} IS NULL`;
  if (operator === 'isEmpty' && typeof operand === 'boolean')
    return `${sql} ${operand ? '=' : '<>'} '{}'`;
  const sign = { equals: '=', has: '@>', hasEvery: '@>', hasSome: '&&' }[operator];
  const values = operator === 'has' ? [operand] : operand;
  if (typeof sign !== 'string' || !Array.isArray(values)) throw new NotCompilable();
  return `${sql} ${sign} ${statement.bind(values.map((value) => statement.encode(column, value)))}`;
}
