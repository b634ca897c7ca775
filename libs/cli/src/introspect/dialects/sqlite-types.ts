// A column's type is the one that it declares, if all its values are of that type, and else theirs.
import type { ScalarName } from '../../../../schema/src/definition.js';
import { readDefault } from '../defaults.js';
import type { Column } from '../table.js';

export interface ColumnFacts {
  name: string;
  declared: string;
  required: string;
  initial: string | null;
  /** In the primary key, from 1. */
  place: string;
  /** 2 or 3 for a generated column. */
  hidden: string;
  /** The kinds of value that it holds, as bits. */
  kinds: number;
}

/** The two ways in which Prisma's adapter can write a time, and so compare one. */
export type TimeFormat = 'iso8601' | 'unixepoch-ms';

const [NULL, BIT, INT, MILLISECONDS, LONG, REAL, TIME, JSON_TEXT, TEXT, BLOB] = [
  1, 2, 4, 8, 16, 32, 64, 128, 256, 512,
] as const;
const INTEGERS = BIT | INT | MILLISECONDS | LONG;
const NUMBERS = INTEGERS | REAL;
const TEXTS = TIME | JSON_TEXT | TEXT;
const TIMES: Record<TimeFormat, number> = { iso8601: TIME, 'unixepoch-ms': MILLISECONDS };

/** The first that fits holds, with the kinds that it can read. */
const DECLARED: [pattern: RegExp, type: ScalarName, kinds: number][] = [
  [/BOOL/i, 'Boolean', BIT],
  [/DATE|TIME/i, 'DateTime', 0],
  [/JSON/i, 'Json', JSON_TEXT | NUMBERS],
  [/BIG ?INT|INT8/i, 'BigInt', INTEGERS],
  [/INT/i, 'Int', BIT | INT],
  [/CHAR|CLOB|TEXT/i, 'String', TEXTS],
  [/BLOB/i, 'Bytes', BLOB],
  [/REAL|FLOA|DOUB/i, 'Float', NUMBERS],
  [/DEC|NUMERIC|MONEY/i, 'Decimal', NUMBERS],
];
const HELD: [type: ScalarName, kinds: number][] = [
  ['String', TEXTS],
  ['Int', BIT | INT],
  ['BigInt', INTEGERS],
  ['Float', BIT | INT | MILLISECONDS | REAL],
  ['Decimal', NUMBERS],
  ['String', TEXTS | NUMBERS],
  ['Bytes', TEXTS | BLOB],
];

const declaration = (declared: string): (typeof DECLARED)[number] | undefined =>
  DECLARED.find(([pattern]) => pattern.test(declared));
const isWithin = (kinds: number, allowed: number): boolean => (kinds & ~(allowed | NULL)) === 0;

/** An aggregate that gives a column's `kinds`. Seconds reach 10^11 in the year 5138, and milliseconds did in 1973. */
export function kindsIn(column: string, declared: string): string {
  const type = declaration(declared)?.[1];
  const text =
    type === 'DateTime'
      ? `iif(${column} = strftime('%Y-%m-%dT%H:%M:%f+00:00', ${column}), ${TIME}, ${TEXT})`
      : type === 'Json'
        ? `iif(json_valid(${column}), ${JSON_TEXT}, ${TEXT})`
        : TEXT;
  return `total(DISTINCT CASE typeof(${column})
    WHEN 'integer' THEN CASE WHEN ${column} IN (0, 1) THEN ${BIT}
      WHEN ${column} BETWEEN -2147483648 AND 2147483647 THEN ${INT}
      WHEN ${column} BETWEEN 1e11 AND 1e13 THEN ${MILLISECONDS} ELSE ${LONG} END
    WHEN 'text' THEN ${text} WHEN 'real' THEN ${REAL} WHEN 'blob' THEN ${BLOB} ELSE ${NULL} END)`;
}

/** The one that most columns of times are in. With no times at all it is the usual one, and with only others there is none. */
export function timeFormat(columns: ColumnFacts[]): TimeFormat | undefined {
  const filled = columns.filter(
    ({ declared, kinds }) => declaration(declared)?.[1] === 'DateTime' && kinds > NULL,
  );
  const count = (format: TimeFormat): number =>
    filled.filter(({ kinds }) => holdsTimes(kinds, format)).length;
  if (count('unixepoch-ms') > count('iso8601')) return 'unixepoch-ms';
  return filled.length === 0 || count('iso8601') > 0 ? 'iso8601' : undefined;
}

/** Beside milliseconds of recent years, other long integers are those of earlier or later ones. */
function holdsTimes(kinds: number, format: TimeFormat): boolean {
  return isWithin(
    kinds,
    TIMES[format] | (format === 'unixepoch-ms' && kinds & MILLISECONDS ? LONG : 0),
  );
}

export function readColumn(
  facts: ColumnFacts,
  times: TimeFormat | undefined,
  isRowId: boolean,
): Column {
  const { name, required, initial, place, hidden, kinds } = facts;
  const typed = typeOf(facts, times);
  // SQLite lets a primary key be null, unless it says otherwise.
  const isKey = Number(place) > 0 && !(kinds & NULL);
  return {
    name,
    ...typed,
    beyondPrisma: beyondPrisma(facts, typed.type),
    optional: !Number(required) && !isKey,
    isGenerated: Number(hidden) > 1,
    default: isRowId ? { call: 'autoincrement' } : readDefault(typed, initial),
  };
}

function typeOf(
  { declared, kinds }: ColumnFacts,
  times: TimeFormat | undefined,
): Pick<Column, 'type' | 'note' | 'problem'> {
  const [, wanted, readable = 0] = declaration(declared) ?? [];
  const fits =
    wanted === 'DateTime' ? times && holdsTimes(kinds, times) : isWithin(kinds, readable);
  if (wanted && fits) return { type: wanted };

  const type = HELD.find(([, allowed]) => isWithin(kinds, allowed))?.[0];
  if (!type) return { problem: 'it holds both bytes and numbers' };
  if (wanted === 'DateTime')
    return {
      type,
      note: `its times are not stored as Prisma stores them, so it is ${type}: shown, compared and written as stored.`,
    };
  if (kinds & TEXTS && kinds & (NUMBERS | BLOB))
    return {
      type,
      note: `holds both text and ${kinds & BLOB ? 'bytes' : 'numbers'}, so it is ${type}.`,
    };
  const isExpected = !wanted || (wanted === 'Int' && type === 'BigInt');
  return {
    type,
    note: isExpected ? undefined : `holds values that are not ${wanted}, so it is ${type}.`,
  };
}

/** The adapter goes by a few exact declarations: it takes any number in a DATETIME for milliseconds, and cuts fractions from an INTEGER. */
function beyondPrisma({ declared, kinds }: ColumnFacts, type: Column['type']): string | undefined {
  const makesTimes = /^(DATETIME|TIMESTAMP)$/i.test(declared);
  if (kinds & NUMBERS && makesTimes !== (type === 'DateTime')) return 'such numbers as times';
  if (kinds & REAL && (type === 'String' || /INT|SERIAL/i.test(declared)))
    return 'fractions among integers or text';
  return type === 'Bytes' && kinds & TEXTS ? 'text among bytes' : undefined;
}
