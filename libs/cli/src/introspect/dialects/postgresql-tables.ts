// From pg_catalog, which unlike information_schema shows keys to a user who may only SELECT.
import { InputError } from '../../../../input/src/input-error.js';
import type { Notes } from '../../draft/notes.js';
import { referentialAction, type ForeignKey, type Table } from '../table.js';
import type { Query } from './dialect.js';
import { columnReader, type ColumnFacts, type TypeFacts } from './postgresql-types.js';

const names = (table: string, numbers: string): string => `ARRAY(
  SELECT attname FROM unnest(${numbers}) WITH ORDINALITY n(number, place)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY place)`;

const action = (code: string): string =>
  `CASE ${code} WHEN 'c' THEN 'CASCADE' WHEN 'r' THEN 'RESTRICT' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT' END`;

/** A partition is read through its parent, and an extension's tables are not the user's. */
const RELATIONS = `pg_class c JOIN pg_namespace s ON s.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition AND NOT EXISTS (
    SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')`;

const SCHEMAS = `
SELECT nspname::text AS name, coalesce(nspname = current_schema(), false) AS "isCurrent",
  EXISTS (SELECT FROM ${RELATIONS} AND s.oid = n.oid) AS "hasTables"
FROM pg_namespace n WHERE nspname !~ '^(pg_|information_schema$)' ORDER BY nspname`;

const TABLES = `
SELECT json_build_object(
  'name', c.relname, 'schema', s.nspname, 'isView', c.relkind IN ('v', 'm'),
  'description', obj_description(c.oid, 'pg_class'),
  'problem', CASE
    WHEN NOT (has_schema_privilege(s.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT'))
      THEN 'this user may not read it'
    WHEN NOT c.relispopulated THEN 'it has never been refreshed' END,
  'rights', array_remove(ARRAY[
    CASE WHEN has_any_column_privilege(c.oid, 'INSERT') THEN 'create' END,
    CASE WHEN has_any_column_privilege(c.oid, 'UPDATE') THEN 'update' END,
    CASE WHEN has_table_privilege(c.oid, 'DELETE') THEN 'delete' END], NULL),
  'columns', ARRAY(
    SELECT json_build_object(
      'name', attname, 'type', atttypid, 'modifier', atttypmod, 'dimensions', attndims,
      'spelled', format_type(atttypid, NULL), 'isRequired', attnotnull,
      'identity', attidentity, 'isComputed', attgenerated <> '', 'default', pg_get_expr(adbin, adrelid),
      'isReadable', has_column_privilege(c.oid, attnum, 'SELECT'), 'description', col_description(c.oid, attnum))
    FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
    WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum),
  'indexes', ARRAY(
    SELECT json_build_object(
      'kind', CASE WHEN indisprimary THEN 'primary' WHEN indisunique THEN 'unique' ELSE 'plain' END,
      'name', i.relname, 'columns', ${names('c.oid', 'indkey[0:indnkeyatts - 1]')})
    FROM pg_index JOIN pg_class i ON i.oid = indexrelid JOIN pg_am m ON m.oid = i.relam
    WHERE indrelid = c.oid AND indisvalid AND indpred IS NULL AND indexprs IS NULL AND amname = 'btree'
    ORDER BY i.relname),
  'foreignKeys', ARRAY(
    SELECT json_build_object(
      'name', conname, 'columns', ${names('c.oid', 'conkey')},
      'target', json_build_object('name', t.relname, 'schema', ts.nspname),
      'references', ${names('t.oid', 'confkey')},
      'onDelete', ${action('confdeltype')}, 'onUpdate', ${action('confupdtype')},
      'mayDangle', NOT convalidated OR row_security_active(t.oid))
    FROM pg_constraint JOIN pg_class t ON t.oid = confrelid JOIN pg_namespace ts ON ts.oid = t.relnamespace
    WHERE conrelid = c.oid AND contype = 'f' AND conparentid = 0 ORDER BY conkey, conname)
)::text AS facts
FROM ${RELATIONS} AND s.nspname IN (SELECT json_array_elements_text($1::json))
ORDER BY s.nspname, c.relname`;

/** But for the types of rows, which are as many as the tables, and which Prisma has no use for. */
const TYPES = `
SELECT json_build_object(
  'id', t.oid, 'name', typname, 'schema', nspname, 'kind', typtype,
  'base', CASE WHEN typtype = 'd' THEN typbasetype WHEN typcategory = 'A' THEN typelem END,
  'modifier', typtypmod, 'isRequired', typnotnull, 'default', pg_get_expr(typdefaultbin, 0),
  'description', CASE WHEN typtype = 'e' THEN obj_description(t.oid, 'pg_type') END,
  'values', ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder)
)::text AS facts
FROM pg_type t JOIN pg_namespace s ON s.oid = typnamespace WHERE typtype IN ('b', 'd', 'e')`;

type TableFacts = Omit<Table, 'columns'> & { columns: ColumnFacts[] };

export async function postgresqlTables(
  query: Query,
  wanted: string[],
  label: string,
  notes: Notes,
): Promise<Table[]> {
  const facts = async <Facts>(sql: string, ...values: string[]): Promise<Facts[]> =>
    (await query<{ facts: string }>(sql, ...values)).map(
      (row) => JSON.parse(row.facts, (_, value: unknown) => value ?? undefined) as Facts,
    );
  const schemas = await chooseSchemas(query, wanted, label, notes);
  const readColumn = columnReader(await facts<TypeFacts>(TYPES));
  return (await facts<TableFacts>(TABLES, JSON.stringify(schemas))).map((table) => ({
    ...table,
    columns: table.columns.map(readColumn),
    foreignKeys: table.foreignKeys.map((key): ForeignKey => ({
      ...key,
      onDelete: referentialAction(key.onDelete),
      onUpdate: referentialAction(key.onUpdate),
    })),
  }));
}

async function chooseSchemas(
  query: Query,
  wanted: string[],
  label: string,
  notes: Notes,
): Promise<string[]> {
  const all = await query<{ name: string; isCurrent: boolean; hasTables: boolean }>(SCHEMAS);
  const known = all.map(({ name }) => name);
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${label} has no schema "${unknown}". It has: ${known.join(', ')}.`);
  if (wanted.length > 0) return wanted;
  for (const { name } of all.filter(({ hasTables, isCurrent }) => hasTables && !isCurrent))
    notes.add(name, 'is another schema, which is read only if the URL names it: ?schema=one,two.');
  return all.filter(({ isCurrent }) => isCurrent).map(({ name }) => name);
}
