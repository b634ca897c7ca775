// SQLite keeps an enum as text, so Prisma's engine lets a schema drop a value that rows still hold.
// Those rows could then not be read.
import type { Files } from '../file-changes.js';
import { blocksOf, mappedName, schemaFile, tableName } from '../schema/schema-files.js';
import { sqlite } from './schema-engine.js';

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export async function strayValues(path: string, schema: Files): Promise<string[]> {
  const blocks = [...schema].flatMap(([name, text]) => blocksOf(schemaFile(name, text)));
  const enums = new Map(
    blocks.filter(({ kind }) => kind === 'enum').map((block) => [block.name, block]),
  );
  const problems: string[] = [];
  const connection = await sqlite(path).connect();
  try {
    for (const model of blocks.filter(({ kind }) => kind === 'model')) {
      for (const field of model.entries.filter(({ type }) => enums.has(type))) {
        const values = enums.get(field.type)!.entries.map(mappedName);
        const column = identifier(mappedName(field));
        const sql = `SELECT DISTINCT ${column} FROM ${identifier(tableName(model))} WHERE ${column} IS NOT NULL`;
        const { rows } = await connection.queryRaw({ sql, args: [], argTypes: [] });
        const stray = rows.find(([value]) => !values.includes(String(value)));
        if (stray)
          problems.push(
            `${model.name}.${field.name} holds ${JSON.stringify(String(stray[0]))}, which is not a value of ${field.type}.`,
          );
      }
    }
  } finally {
    await connection.dispose();
  }
  return problems;
}
