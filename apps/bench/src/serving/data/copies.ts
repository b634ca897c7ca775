import { foreignKeys, TABLE_NAMES, type Data, type Row, type TableName } from './tables.js';

/** The data several times over. Each copy has ids of its own, and refers only to its own rows. */
export function repeatData(data: Data, copies: number): Data {
  const copyOf = (table: TableName, copy: number): Row[] =>
    data[table].map((row) => {
      const shifted = { ...row };
      for (const [column, parent] of [['id', table] as const, ...foreignKeys(table)]) {
        const id = row[column];
        if (typeof id === 'number') shifted[column] = id + copy * data[parent].length;
      }
      return shifted;
    });
  return Object.fromEntries(
    TABLE_NAMES.map((table) => [
      table,
      Array.from({ length: copies }, (_, copy) => copyOf(table, copy)).flat(),
    ]),
  ) as Data;
}
