// Makes a schema's tables and puts made-up rows in them. Only what a read needs is made: a default,
// an index or a column type may need an extension or a function that only its own project has.
import { tablesFor } from '../support/ddl.js';
import { insertions } from './made-up-rows.js';
import { excerpt, notRun, passed } from './results.js';

export async function fillDatabase(server, { files, provider }) {
  const schema = withPlainTables(Object.values(files).join('\n'));
  let tables, rows;
  try {
    tables = await tablesFor(schema);
    // SQLite's own tables do not say which columns are enums.
    const typed = provider === 'sqlite' ? await tablesFor(asPostgres(schema)) : tables;
    rows = insertions(typed, provider);
  } catch (error) {
    return [notRun('queries', `Prisma could not describe the tables: ${excerpt(error.message)}`)];
  }

  const problems = [];
  const attempt = (sql) =>
    server.script(sql).then(
      () => true,
      (error) => void problems.push(`${sql.split('\n')[0]} ... ${error.message}`),
    );
  const statements = neededStatements(tables);
  // One connection is enough when nothing fails, and a failed script must then leave nothing.
  const together = async (list) =>
    provider === 'postgresql' && (await server.script(list.join('\n')).catch(() => false));
  const runAll = async (list) => {
    if (await together(list)) return list.length;
    let done = 0;
    for (const sql of list) if (await attempt(sql)) done++;
    return done;
  };
  await runAll(statements);
  const filled = await runAll(rows);
  return [
    passed('tables', `${filled} of ${rows.length} made and filled`),
    ...(problems.length > 0 ? [notRun('tables', excerpt(problems.join('\n')))] : []),
  ];
}

/** Prisma makes nothing for a view, so a table with the same columns stands in for each. */
function withPlainTables(schema) {
  return schema
    .replace(/^[ \t]*view(\s+\w+\s*\{)/gm, 'model$1\n  standInId Int @id\n')
    .replace(/Unsupported\("(?:[^"\\]|\\.)*"\)/g, 'Unsupported("text")')
    .replace(/@default\("(?:[^"\\]|\\.)*"\)/g, '')
    .replace(/^[ \t]*@@index\(.*\)\s*$/gm, '')
    .replace(/^[ \t]*extensions\s*=\s*\[[^\]]*\]/m, '')
    .concat('\ngenerator tables {\nprovider = "prisma-client"\n')
    .concat('previewFeatures = ["partialIndexes"]\n}\n');
}

function asPostgres(schema) {
  return schema
    .replace(/(provider\s*=\s*)"sqlite"/, '$1"postgresql"')
    .replace(/\bon(Delete|Update):\s*NoAction/g, 'on$1: Restrict');
}

/** Without foreign keys, rows can go in whatever their order, and whatever cycles they form. */
function neededStatements(sql) {
  const statements = sql
    .replace(/,\n {4}CONSTRAINT .* FOREIGN KEY .*[^,\n]/g, '')
    .replace(/^( {4}".*?) DEFAULT .*?(,?)$/gm, '$1$2')
    .split(/^-- \w+\n/m)
    .map((statement) => statement.trim())
    .filter((statement) => /^CREATE (SCHEMA|TYPE|TABLE|UNIQUE INDEX) /.test(statement));
  return [...(/" CITEXT\b/.test(sql) ? ['CREATE EXTENSION citext;'] : []), ...statements];
}
