// A nested create as one PostgreSQL statement: an INSERT for each row that has rows under it, and
// one for each run of the others. Prisma would take a transaction and a round trip for each.
import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { flattenKeys, type Filter } from '../../query/filter.js';
import type { Row } from '../../query/row.js';
import type { Data, Write } from '../../query/write.js';
import type { Returning } from '../backend.js';
import type { Client } from '../client.js';
import { commandOf, type Command } from './commands.js';
import { conditionOn } from './filters/filter.js';
import { Expression, filled, insertText, returnedRows } from './insert.js';
import { NotCompilable } from './not-compilable.js';
import { Statement, Table, whereClause, type Target } from './statement.js';

/** Past this many parts, planning the statement costs more than the round trips. */
const MAX_PARTS = 40;

export interface TreeInsert {
  command: Command;
  read: (tuple: string) => Row;
}

/** `isPlain` tells whether nothing, in the client or the database, looks at a model's inserts one by one. */
export function planTreeInsert(
  client: Client,
  target: Target,
  model: Model,
  data: Data,
  { omit }: Returning,
  isPlain: (model: Model) => boolean,
): TreeInsert {
  const statement = new Statement(target);
  const { dialect } = statement;
  const now = new Date();
  const parts: string[] = [];
  const inOrder: string[] = [];

  const addPart = (text: string): string => {
    const name = statement.own(`p${parts.length}`);
    if (parts.push(`${name} AS (${text})`) > MAX_PARTS) throw new NotCompilable();
    return name;
  };
  const keyFrom = (part: string, from: Column[], to: Column[]): Row => {
    if (from.some(({ nullable }) => nullable)) throw new NotCompilable();
    const value = ({ name, dbName = name }: Column): Expression =>
      new Expression(`(SELECT ${dialect.quote(dbName)} FROM ${part})`);
    return Object.fromEntries(to.map(({ name }, index) => [name, value(from[index]!)]));
  };

  const connected = ({ target: other, join, back }: Relation, writes: Data): Row => {
    if (Object.keys(writes).join() !== 'connect' || !back.list || !isPlain(other))
      throw new NotCompilable();
    const table = new Table(statement, other);
    const where = conditionOn(table, flattenKeys(other, writes.connect as Filter));
    const items = join!.remote.map((column) => table.column(column)).join(', ');
    const part = addPart(`SELECT ${items} FROM ${table.from}${whereClause(where)}`);
    // A missing row must fail the statement, and not leave a NULL.
    inOrder.push(`1 / (SELECT COUNT(*) FROM ${part})`);
    return keyFrom(part, join!.remote, join!.local);
  };

  const insert = (owner: Model, items: Data[], link: Row): void => {
    if (!isPlain(owner)) throw new NotCompilable();
    let run: Map<Column, unknown>[] = [];
    const flush = (): string => {
      const part = addPart(`${insertText(statement, owner, run)} RETURNING *`);
      // PostgreSQL runs a part when it is first read, and ids should follow the order of the data.
      inOrder.push(`(SELECT COUNT(*) FROM ${part})`);
      run = [];
      return part;
    };
    for (const item of items) {
      const columns: Row = {};
      const children: [Relation, Data][] = [];
      const set = (values: Row): void => {
        if (Object.keys(values).some((name) => name in columns)) throw new NotCompilable();
        Object.assign(columns, values);
      };
      set(link);
      for (const [name, value] of Object.entries(item)) {
        const field = owner.field(name);
        if (field?.kind !== 'relation') set({ [name]: value });
        else if (!field.join) throw new NotCompilable();
        else if (field.holdsKey) set(connected(field, value as Data));
        else children.push([field, value as Data]);
      }
      if (children.length > 0 && run.length > 0) flush();
      run.push(filled(owner, columns, now));
      if (children.length === 0 && item !== data) continue;
      const part = flush();
      if (item === data) root = part;
      for (const [{ target: child, join }, writes] of children)
        insert(child, createdBy(writes), keyFrom(part, join!.local, join!.remote));
    }
    if (run.length > 0) flush();
  };

  let root = '';
  insert(model, [data], {});
  const { outputs, read } = returnedRows(client, dialect, model, omit);
  const text = `WITH ${parts.join(', ')} SELECT ${inOrder.join(' + ')} AS parts, (SELECT ${outputs} FROM ${root}) AS c0`;
  return { command: commandOf(statement, text), read };
}

function createdBy(writes: Data): Data[] {
  return Object.entries(writes).flatMap(([write, value]) => {
    if (write === 'create') return toArray(value as Data[]);
    const { data, skipDuplicates } = value as Write;
    if (write !== 'createMany' || skipDuplicates) throw new NotCompilable();
    return toArray(data as Data[]);
  });
}
