// Asks the database whether copies of rows match a filter. They become a table with the types and
// collations of the real one, so the answer is the one that a query would have given.
import type { Column, Model } from '../../../../schema/src/model.js';
import type { Filter } from '../../query/filter.js';
import { keyOf } from '../../query/keys.js';
import type { Row } from '../../query/row.js';
import { chunksOf } from '../chunks.js';
import { commandOf, valuesOf, type Command } from './commands.js';
import { conditionOn } from './filters/filter.js';
import { joined } from './filters/logic.js';
import { isSecured, passesPolicies, type RowPolicy } from './row-security.js';
import { Statement, Table, whereClause, type Target } from './statement.js';

export interface Question {
  model: Model;
  copies: Row[];
  where: Filter;
  isDeleted: boolean;
  /** Without them, the statement only tells whether there is row security. */
  policies?: RowPolicy[];
}

export interface Answer {
  /** Undefined for a copy that lacks a column which the filter needs. */
  matches: (boolean | undefined)[];
  /** Whether those that match must still be put to the table's policies. */
  isSecured: boolean;
}

export type Ask = (text: string, values: unknown[]) => Promise<Row[]>;

/** How many different copies one statement takes. */
export function copiesPerStatement({ columns }: Model): number {
  return Math.max(1, Math.min(1000, Math.floor(20_000 / columns.length)));
}

/** Copies that are spelled alike in all that the filter looks at are asked about once. */
export async function matchCopies(ask: Ask, target: Target, question: Question): Promise<Answer> {
  const { model, copies } = question;
  const { table, condition } = conditionFor(target, question);
  if (!condition && target.dialect.name !== 'postgresql')
    return { matches: copies.map(() => true), isSecured: false };

  const used = [...table.used];
  const keys = copies.map((copy) =>
    used.every((column) => has(copy, column)) ? used.length && keyOf(copy, used) : undefined,
  );
  const distinct = new Map(keys.map((key, index) => [key, copies[index]!]));
  distinct.delete(undefined);
  const matching = new Set<unknown>();
  let secured = false;
  for (const some of chunksOf([...distinct], copiesPerStatement(model))) {
    const command = commandFor(
      target,
      question,
      some.map(([, copy]) => copy),
    );
    for (const { place, is_secured } of await ask(command.text, valuesOf(command))) {
      matching.add(some[Number(place)]![0]);
      secured ||= is_secured === true;
    }
  }
  return {
    matches: keys.map((key) => (key === undefined ? undefined : matching.has(key))),
    isSecured: secured && !question.policies,
  };
}

/** Prisma gives null both for SQL's NULL and for JSON's. */
function has(copy: Row, { name, type, nullable }: Column): boolean {
  return copy[name] !== undefined && !(type === 'Json' && nullable && copy[name] === null);
}

function conditionFor(
  target: Target,
  { model, copies, where, isDeleted, policies }: Question,
): { table: Table; condition: string | undefined } {
  // A soft delete leaves the row, and all that refer to it.
  const table = new Table(
    new Statement(target),
    model,
    isDeleted && !model.softDelete ? 'deleted' : 'earlier',
  );
  const known = (): Column[] =>
    model.columns.filter((column) => copies.every((copy) => has(copy, column)));
  const isPostgres = target.dialect.name === 'postgresql';
  const security = policies && isPostgres ? passesPolicies(table, known(), policies) : undefined;
  return { table, condition: joined('AND', [conditionOn(table, where), security]) };
}

function commandFor(target: Target, question: Question, copies: Row[]): Command {
  const { table, condition } = conditionFor(target, question);
  const { statement, model } = table;
  const columns = [...table.used];
  const bind = (column: Column, value: unknown): string => {
    if (value === null && column.type !== 'Json') return statement.bind(null);
    return column.list
      ? statement.bind((value as unknown[]).map((item) => statement.encode(column, item)))
      : statement.bindValue(column, value);
  };
  const source = statement.dialect.copies({
    table: statement.tableName(model),
    place: statement.own('k'),
    columns,
    names: columns.map((column) => table.nameOf(column)),
    rows: copies.map((copy) => columns.map((column) => bind(column, copy[column.name]))),
  });
  return commandOf(
    statement,
    `SELECT ${table.own('k')} AS place, ${isSecured(table)} AS is_secured ` +
      `FROM (${source}) ${table.alias}${whereClause(condition)}`,
  );
}
