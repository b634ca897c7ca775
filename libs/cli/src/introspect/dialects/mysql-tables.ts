// From information_schema. A user who may only SELECT sees no constraints there, so keys come from indexes.
import {
  groupBy,
  referentialAction,
  type ForeignKey,
  type Index,
  type Right,
  type Table,
} from '../table.js';
import type { Query } from './dialect.js';
import { readColumn, type ColumnFacts } from './mysql-types.js';

const TABLES = `
SELECT TABLE_NAME AS name, TABLE_TYPE AS kind, TABLE_COMMENT AS comment, VERSION() AS version
FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE <> 'SEQUENCE' ORDER BY 1`;

const COLUMNS = `
SELECT TABLE_NAME AS owner, COLUMN_NAME AS name, DATA_TYPE AS type, COLUMN_TYPE AS spelled,
  IS_NULLABLE AS nullable, COLUMN_DEFAULT AS initial, EXTRA AS extra, PRIVILEGES AS privileges,
  COLUMN_COMMENT AS comment
FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE() ORDER BY ORDINAL_POSITION`;

const INDEXES = `
SELECT TABLE_NAME AS owner, INDEX_NAME AS name, NON_UNIQUE AS repeats, COLUMN_NAME AS part, SUB_PART AS length
FROM information_schema.STATISTICS
WHERE TABLE_SCHEMA = DATABASE() AND INDEX_TYPE IN ('BTREE', 'HASH') ORDER BY INDEX_NAME, SEQ_IN_INDEX`;

const FOREIGN_KEYS = `
SELECT TABLE_NAME AS owner, CONSTRAINT_NAME AS name, COLUMN_NAME AS part,
  NULLIF(REFERENCED_TABLE_SCHEMA, TABLE_SCHEMA) AS elsewhere,
  REFERENCED_TABLE_NAME AS target, REFERENCED_COLUMN_NAME AS reference
FROM information_schema.KEY_COLUMN_USAGE
WHERE TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_NAME IS NOT NULL ORDER BY ORDINAL_POSITION, CONSTRAINT_NAME`;

const RULES = `
SELECT TABLE_NAME AS owner, CONSTRAINT_NAME AS name, DELETE_RULE AS onDelete, UPDATE_RULE AS onUpdate
FROM information_schema.REFERENTIAL_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = DATABASE()`;

/** MariaDB's JSON is a LONGTEXT with a check. */
const CHECKS = `
SELECT TABLE_NAME AS owner, CHECK_CLAUSE AS clause
FROM information_schema.CHECK_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = DATABASE()`;

type Texts<Name extends string> = Record<Name, string>;
type IndexPart = Texts<'name'> & { repeats: unknown; part: string | null; length: unknown };
type KeyPart = Texts<'name' | 'part' | 'target' | 'reference'> & { elsewhere: string | null };
type Rule = Texts<'name' | 'onDelete' | 'onUpdate'>;

export async function mysqlTables(query: Query): Promise<Table[]> {
  const byTable = async <Row>(sql: string): Promise<(table: string) => Row[]> => {
    const groups = groupBy(await query<Row & Texts<'owner'>>(sql), ({ owner }) => owner);
    return (table) => groups.get(table) ?? [];
  };
  const tables = await query<Texts<'name' | 'kind' | 'comment' | 'version'>>(TABLES);
  const isMariaDb = /mariadb/i.test(tables[0]?.version ?? '');
  const columnsOf = await byTable<ColumnFacts>(COLUMNS);
  const indexesOf = await byTable<IndexPart>(INDEXES);
  const keysOf = await byTable<KeyPart>(FOREIGN_KEYS);
  const rulesOf = await byTable<Rule>(RULES);
  const checksOf = isMariaDb ? await byTable<Texts<'clause'>>(CHECKS) : () => [];

  return tables.map(({ name, kind, comment }) => {
    const [columns, parts, isView] = [columnsOf(name), indexesOf(name), kind === 'VIEW'];
    return {
      name,
      isView,
      description: isView ? undefined : comment,
      columns: columns.map((facts) => {
        const own = parts.filter(({ part }) => part === facts.name);
        return readColumn(facts, {
          isMariaDb,
          isJson: checksOf(name).some(({ clause }) => clause === `json_valid(\`${facts.name}\`)`),
          isPrimary: own.some((part) => part.name === 'PRIMARY'),
          isForeign: keysOf(name).some(({ part }) => part === facts.name),
          indexedLength: own.length > 0 ? Number(own[0]!.length ?? 191) : undefined,
        });
      }),
      indexes: indexes(parts),
      foreignKeys: foreignKeys(keysOf(name), rulesOf(name), columnsOf),
      rights: rights(columns),
      problem: columns.length === 0 ? 'it cannot be read' : undefined,
    };
  });
}

/** Where the start of a column is unique, so is the whole. A part with no column is an expression. */
function indexes(parts: IndexPart[]): Index[] {
  return [...groupBy(parts, ({ name }) => name).values()]
    .filter((index) => index.every(({ part }) => part !== null))
    .map((index) => {
      const { name, repeats } = index[0]!;
      const columns = index.map(({ part }) => part!);
      if (name === 'PRIMARY') return { kind: 'primary', columns };
      return { kind: Number(repeats) ? 'plain' : 'unique', name, columns };
    });
}

function foreignKeys(
  parts: KeyPart[],
  rules: Rule[],
  columnsOf: (table: string) => ColumnFacts[],
): ForeignKey[] {
  return [...groupBy(parts, ({ name }) => name).values()].map((key) => {
    const { name, target, elsewhere } = key[0]!;
    const rule = rules.find((item) => item.name === name);
    const spelled = (column: string): string =>
      columnsOf(target).find((item) => item.name.toLowerCase() === column.toLowerCase())?.name ??
      column;
    return {
      name,
      columns: key.map(({ part }) => part),
      target: { name: target, schema: elsewhere ?? undefined },
      references: key.map(({ reference }) => spelled(reference)),
      onDelete: referentialAction(rule?.onDelete ?? null),
      onUpdate: referentialAction(rule?.onUpdate ?? null),
    };
  });
}

/** The right to delete is not listed beside these, so it is taken to come with either. */
function rights(columns: ColumnFacts[]): Right[] {
  const has = (word: string): boolean =>
    columns.some(({ privileges }) => privileges.includes(word));
  const listed: Right[] = [
    ...(has('insert') ? (['create'] as const) : []),
    ...(has('update') ? (['update'] as const) : []),
  ];
  return listed.length > 0 ? [...listed, 'delete'] : [];
}
