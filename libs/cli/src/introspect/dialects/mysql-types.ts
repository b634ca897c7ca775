// From the types and defaults of MySQL and MariaDB to Prisma's.
import type { ScalarName } from '../../../../schema/src/definition.js';
import type { Default } from '../../draft/draft.js';
import { readDefault, unquoted } from '../defaults.js';
import { lacking, type Column } from '../table.js';

export interface ColumnFacts {
  owner: string;
  name: string;
  type: string;
  /** With its arguments and its sign. */
  spelled: string;
  nullable: 'YES' | 'NO';
  initial: string | null;
  extra: string;
  privileges: string;
  comment: string;
}

interface Surroundings {
  isMariaDb: boolean;
  isJson: boolean;
  isPrimary: boolean;
  isForeign: boolean;
  /** How much of it an index holds, where one holds it. */
  indexedLength: number | undefined;
}

type Typed = Pick<Column, 'type' | 'nativeType' | 'keyLength'>;

/** `()` stands for the type's own arguments. */
const TYPES = new Map<string, [ScalarName, string?]>(
  Object.entries<[ScalarName, string?]>({
    tinyint: ['Int', 'TinyInt'],
    smallint: ['Int', 'SmallInt'],
    mediumint: ['Int', 'MediumInt'],
    int: ['Int', 'Int'],
    bigint: ['BigInt', 'BigInt'],
    year: ['Int', 'Year'],
    float: ['Float', 'Float'],
    double: ['Float'],
    decimal: ['Decimal', 'Decimal()'],
    char: ['String', 'Char()'],
    varchar: ['String', 'VarChar()'],
    tinytext: ['String', 'TinyText'],
    text: ['String', 'Text'],
    mediumtext: ['String', 'MediumText'],
    longtext: ['String', 'LongText'],
    set: ['String'],
    uuid: ['String'],
    inet4: ['String'],
    inet6: ['String'],
    binary: ['Bytes', 'Binary()'],
    varbinary: ['Bytes', 'VarBinary()'],
    tinyblob: ['Bytes', 'TinyBlob'],
    blob: ['Bytes', 'Blob'],
    mediumblob: ['Bytes', 'MediumBlob'],
    longblob: ['Bytes', 'LongBlob'],
    bit: ['Bytes', 'Bit()'],
    json: ['Json'],
    date: ['DateTime', 'Date'],
    time: ['DateTime', 'Time()'],
    datetime: ['DateTime', 'DateTime()'],
    timestamp: ['DateTime', 'Timestamp()'],
  }),
);
const PRISMA_CHOICES = ['Int', 'BigInt', 'VarChar(191)', 'DateTime(3)', 'Decimal(65, 30)'];
const ESCAPES: Record<string, string> = { 0: '\0', n: '\n', r: '\r', Z: '\x1a', "'": "''" };

/** As the standard spells it, where a backslash is itself. */
const standard = (sql: string): string =>
  sql.replace(/\\(.)/gs, (_, mark: string) => ESCAPES[mark] ?? mark);

export function readColumn(facts: ColumnFacts, around: Surroundings): Column {
  const typed = typeOf(facts, around);
  const isGenerated = /(VIRTUAL|STORED) GENERATED/i.test(facts.extra);
  return {
    name: facts.name,
    description: facts.comment,
    ...(!facts.privileges.includes('select')
      ? { problem: 'this user may not read it' }
      : (typed ?? lacking(facts.type))),
    beyondPrisma: facts.type === 'set' ? 'a SET' : undefined,
    optional: facts.nullable === 'YES',
    isGenerated,
    default: isGenerated ? undefined : defaultOf(facts, typed ?? {}, around),
  };
}

function typeOf(facts: ColumnFacts, around: Surroundings): Typed | undefined {
  const { owner, name, type, spelled, extra } = facts;
  if (around.isJson) return { type: 'Json' };
  if (type === 'enum') {
    const values = spelled.match(/'(?:[^']|'')*'/gs)!.map((text) => unquoted(standard(text))!);
    return { type: { name: `${owner}_${name}`, values: [...new Set(values)], stored: {} } };
  }
  const isNumbered = extra.includes('auto_increment');
  const isKey = isNumbered || around.isForeign;
  if (spelled === 'tinyint(1)' && !isKey && !around.isPrimary) return { type: 'Boolean' };
  if (spelled === 'bit(1)') return { type: 'Boolean', nativeType: '@db.Bit(1)' };
  const isUnsigned = type.endsWith('int') && spelled.includes('unsigned');
  // GraphQL's Int ends at 2^31. Ids that are counted up seldom get there, and other values do.
  if (type === 'int' && isUnsigned && !isKey) return { type: 'BigInt' };

  const [scalar, pattern] = TYPES.get(type) ?? [];
  const written = /\(([\d,]+)\)/.exec(spelled)?.[1]!.replace(',', ', ') ?? '0';
  const native = pattern && (isUnsigned ? 'Unsigned' : '') + pattern.replace('()', `(${written})`);
  return (
    scalar && {
      type: scalar,
      nativeType: native && !PRISMA_CHOICES.includes(native) ? `@db.${native}` : undefined,
      keyLength: /text|blob/.test(type) ? around.indexedLength : undefined,
    }
  );
}

function defaultOf(
  { initial, extra }: ColumnFacts,
  typed: Typed,
  { isMariaDb, isPrimary }: Surroundings,
): Default | undefined {
  if (extra.includes('auto_increment')) return { call: 'autoincrement' };
  if (initial === null) return undefined;
  const [sql, literal] = isMariaDb
    ? [initial, standard(initial)]
    : mysqlDefault(initial, extra, typed);
  const found = readDefault(typed, sql, literal.replace(/^b('[01]')$/, '$1'));
  if (!isPrimary || !found || !('sql' in found)) return found;
  // MySQL does not return a key that it has made, so Prisma could not find the new row.
  return typed.type === 'String' && /^\(?uuid\(\)\)?$/i.test(sql) ? { call: 'uuid' } : undefined;
}

/** MariaDB gives SQL. MySQL gives a value bare, and an expression with its quotes escaped and no parentheses. */
function mysqlDefault(
  initial: string,
  extra: string,
  { type }: Typed,
): [sql: string, literal: string] {
  if (/^CURRENT_TIMESTAMP/.test(initial) && type === 'DateTime') return [initial, initial];
  if (extra.includes('DEFAULT_GENERATED'))
    return [`(${initial.replace(/\\(.)/gs, '$1')})`, initial];
  if (type === 'Bytes' || type === 'Boolean') return [initial, initial];
  return [`'${initial.replace(/['\\]/g, '$&$&')}'`, `'${initial.replaceAll("'", "''")}'`];
}
