// What the database says of itself: its indexes, its column types and its time zone. Until it has
// been asked, and on MySQL, the Prisma schema stands in. No answer depends on it, only a statement's form.
import type { Model, Relation, Schema } from '../../../schema/src/model.js';
import { adapterOf, connectionOf, queryRaw, type Client } from './client.js';

/** The columns of each index, and the average number of rows for each value of a column. */
interface TableFacts {
  indexes: string[][];
  rowsPerValue: Record<string, number> | null;
  isPlain?: boolean;
}

interface Facts {
  /** By schema and name. */
  tables: [string, string, TableFacts][];
  types?: string;
  timeZone?: string | null;
  statementTimeout?: number;
}

const POSTGRESQL = `
WITH tables AS (
  SELECT c.oid, n.nspname, c.relname, c.reltuples, c.relkind = 'r' AND NOT c.relrowsecurity AND NOT c.relhasrules AS is_plain
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE n.nspname = ANY($1) AND c.relname = ANY($2) AND c.relkind IN ('r', 'p', 'm', 'v', 'f')
)
SELECT json_build_object(
  'tables', ARRAY(SELECT json_build_array(nspname, relname, json_build_object(
    'indexes', ARRAY(
      SELECT to_json(ARRAY(
        SELECT attname FROM unnest(indkey) WITH ORDINALITY k(number, place)
        LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = number ORDER BY place))
      FROM pg_index WHERE indrelid = t.oid AND indisvalid AND indpred IS NULL),
    'isPlain', is_plain AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = t.oid AND NOT tgisinternal),
    'rowsPerValue', (
      SELECT json_object_agg(attname, CASE WHEN n_distinct < 0 THEN -1 / n_distinct ELSE reltuples / n_distinct END)
      FROM pg_stats WHERE schemaname = nspname AND tablename = relname AND n_distinct <> 0)
  )) FROM tables t),
  'types', (
    SELECT md5(string_agg(atttypid::text, ',' ORDER BY attrelid, attnum))
    FROM pg_attribute JOIN tables t ON t.oid = attrelid WHERE attnum > 0),
  'statementTimeout', (SELECT setting::int FROM pg_settings WHERE name = 'statement_timeout'),
  'timeZone', CASE WHEN EXISTS (
    SELECT FROM generate_series(now(), now() + '1 year', '3 months') t WHERE extract(timezone FROM t) <> 0
  ) THEN current_setting('TimeZone') END
)::text AS facts`;

const SQLITE = `
SELECT json_object('tables', json_group_array(json_array('main', t.name, json_object('indexes', json((
  SELECT json_group_array(json((SELECT json_group_array(c.name) FROM pragma_index_info(i.name) c)))
  FROM pragma_index_list(t.name) i WHERE NOT i.partial
)))))) AS facts FROM sqlite_master t WHERE t.type IN ('table', 'view')`;

const FIRST_REFRESH_MS = 10_000;
const REFRESH_MS = 300_000;
const MIN_REFRESH_MS = 1000;
/** With this many rows for the average parent, PostgreSQL may rather walk the table than use the key's index. */
const CROWDED = 50;

export class Catalog {
  readonly defaultSchema: string | undefined;
  /** Set where it is not UTC. */
  timeZone: string | undefined;
  /** The database's own, in milliseconds. */
  statementTimeout = Infinity;
  /** Raised when a column's type changes, since a prepared statement keeps the types of its parameters. */
  generation = 0;
  /** Whether a prepared statement is still there when it is next used. */
  keepsStatements = true;
  private tables = new Map<string, TableFacts>();
  private types: string | undefined;
  private known = new Map<Relation, { isIndexed: boolean; isCrowded: boolean }>();
  private askedAt = -Infinity;
  private dueAt = Date.now() + FIRST_REFRESH_MS;
  private asking: Promise<void> | undefined;

  constructor(
    private readonly schema: Schema,
    adapterSchema: string | undefined,
  ) {
    this.defaultSchema = { postgresql: adapterSchema ?? 'public', sqlite: 'main' }[schema.provider];
  }

  /** Another object once the facts have been read again. */
  get state(): object {
    return this.known;
  }

  isIndexed(relation: Relation): boolean {
    return this.about(relation).isIndexed;
  }

  isCrowded(relation: Relation): boolean {
    return this.about(relation).isCrowded;
  }

  /** Whether it is known to be an ordinary table, with no trigger, rule or row security. */
  isPlain({ dbSchema = this.defaultSchema, table }: Model): boolean {
    return this.tables.get(`${dbSchema}.${table}`)?.isPlain ?? false;
  }

  keepFresh(client: Client): void {
    if (Date.now() > this.dueAt) void this.refresh(client);
  }

  /** Never fails: the read that follows will say what is wrong with the database. */
  refresh(client: Client): Promise<void> {
    const now = Date.now();
    if (this.asking || now < this.askedAt + MIN_REFRESH_MS) return this.asking ?? Promise.resolve();
    [this.askedAt, this.dueAt] = [now, now + REFRESH_MS];
    return (this.asking = this.ask(client)
      .catch(() => void (this.dueAt = Date.now() + FIRST_REFRESH_MS))
      .finally(() => (this.asking = undefined)));
  }

  private async ask(client: Client): Promise<void> {
    const { provider, models } = this.schema;
    if (provider !== 'postgresql' && provider !== 'sqlite') return;
    const all = [...models.values()];
    const schemas = [...new Set(all.map(({ dbSchema }) => dbSchema ?? this.defaultSchema))];
    const [row] = await (provider === 'sqlite'
      ? queryRaw(client, SQLITE, [])
      : queryRaw(client, POSTGRESQL, [schemas, all.map(({ table }) => table)]));
    const { tables, types, timeZone, statementTimeout } = JSON.parse(row!.facts as string) as Facts;
    this.statementTimeout = statementTimeout || Infinity;
    this.tables = new Map(tables.map(([schema, name, facts]) => [`${schema}.${name}`, facts]));
    this.known = new Map();
    this.timeZone = timeZone ?? undefined;
    if (this.types !== undefined && this.types !== types) this.generation++;
    this.types = types;
  }

  private about(relation: Relation): { isIndexed: boolean; isCrowded: boolean } {
    const { target, join, list, indexed } = relation;
    if (!list || !join) return { isIndexed: true, isCrowded: false };
    let known = this.known.get(relation);
    if (known) return known;
    const facts = this.tables.get(`${target.dbSchema ?? this.defaultSchema}.${target.table}`);
    const names = join.remote.map(({ name, dbName }) => dbName ?? name);
    const starts = (index: string[]): boolean =>
      names.every((name) => index.slice(0, names.length).includes(name));
    known = {
      isIndexed: facts ? facts.indexes.some(starts) : indexed,
      isCrowded: names.every((name) => (facts?.rowsPerValue?.[name] ?? 0) >= CROWDED),
    };
    this.known.set(relation, known);
    return known;
  }
}

const catalogs = new WeakMap<object, Map<Schema, Catalog>>();

export function catalogOf(client: Client, schema: Schema): Catalog {
  const connection = connectionOf(client);
  let bySchema = catalogs.get(connection);
  if (!bySchema) catalogs.set(connection, (bySchema = new Map<Schema, Catalog>()));
  if (!bySchema.has(schema)) bySchema.set(schema, new Catalog(schema, adapterOf(client).schema));
  return bySchema.get(schema)!;
}

const isProduction = (): boolean => process.env.NODE_ENV === 'production';

export function adviseIndex(
  catalog: Catalog,
  relation: Relation,
  advise: (message: string) => void,
): void {
  if (catalog.isIndexed(relation) || isProduction()) return;
  const { source, target, name, join } = relation;
  const columns = join!.remote.map((column) => column.name).join(', ');
  advise(
    `Reading ${source.name}.${name} scans every ${target.name}, since its foreign key has no index. ` +
      `Add @@index([${columns}]) to the model ${target.name}.`,
  );
}
