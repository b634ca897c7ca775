// From PostgreSQL's types and defaults to Prisma's.
import type { ScalarName } from '../../../../schema/src/definition.js';
import type { Default, DraftEnum } from '../../draft/draft.js';
import { readDefault } from '../defaults.js';
import { lacking, type Column } from '../table.js';

export interface TypeFacts {
  id: string;
  name: string;
  schema: string;
  /** Base, domain or enum. */
  kind: 'b' | 'd' | 'e';
  /** What it is a domain over, or an array of. */
  base?: string;
  modifier: number;
  isRequired: boolean;
  default?: string;
  description?: string;
  values: string[];
}

export interface ColumnFacts {
  name: string;
  type: string;
  /** The arguments of its type, packed. It is -1 where there are none. */
  modifier: number;
  dimensions: number;
  spelled: string;
  isRequired: boolean;
  /** Always, by default, or not at all. */
  identity: 'a' | 'd' | '';
  isComputed: boolean;
  default?: string;
  isReadable: boolean;
  description?: string;
}

type Native = string | ((modifier: number) => string | undefined);
type Typed = Pick<Column, 'type' | 'list' | 'nativeType'>;

const sized =
  (name: string, header = 0): Native =>
  (modifier) =>
    modifier < 0 ? name : `${name}(${modifier - header})`;
const timed = (name: string) => (modifier: number) => `${name}(${modifier < 0 ? 6 : modifier})`;

function decimal(modifier: number): string | undefined {
  const [digits, scale] = [(modifier - 4) >> 16, (modifier - 4) & 0xffff];
  if (modifier < 0 || scale > digits) return 'Decimal';
  return digits === 65 && scale === 30 ? undefined : `Decimal(${digits}, ${scale})`;
}

/** A native type is named where it is not the one that Prisma would choose. */
const TYPES = new Map<string, [ScalarName, Native?]>(
  Object.entries<[ScalarName, Native?]>({
    bool: ['Boolean'],
    int2: ['Int', 'SmallInt'],
    int4: ['Int'],
    int8: ['BigInt'],
    oid: ['Int', 'Oid'],
    float4: ['Float', 'Real'],
    float8: ['Float'],
    numeric: ['Decimal', decimal],
    money: ['Decimal', 'Money'],
    text: ['String'],
    varchar: ['String', sized('VarChar', 4)],
    bpchar: ['String', (modifier) => (modifier < 0 ? undefined : `Char(${modifier - 4})`)],
    citext: ['String', 'Citext'],
    uuid: ['String', 'Uuid'],
    inet: ['String', 'Inet'],
    xml: ['String', 'Xml'],
    bit: ['String', sized('Bit')],
    varbit: ['String', sized('VarBit')],
    bytea: ['Bytes'],
    json: ['Json', 'Json'],
    jsonb: ['Json'],
    date: ['DateTime', 'Date'],
    time: ['DateTime', timed('Time')],
    timetz: ['DateTime', timed('Timetz')],
    timestamp: ['DateTime', (digits) => (digits === 3 ? undefined : timed('Timestamp')(digits))],
    timestamptz: ['DateTime', timed('Timestamptz')],
  }),
);

/** A literal or an empty array, and then its casts. */
const CAST = /^('(?:[^']|'')*'|ARRAY\[\]|NULL)(?:::(?:"[^"]*"|[\w .[\]]|\([\d,]+\))+)+$/s;

/** Columns of one enum share its draft. */
export function columnReader(all: TypeFacts[]): (facts: ColumnFacts) => Column {
  const types = new Map(all.map((type) => [type.id, type]));
  const enums = new Map<string, DraftEnum>();
  for (const { id, name, schema, values, description } of all)
    if (values.length > 0) enums.set(id, { name, values, description, stored: { name, schema } });

  const resolve = (id: string, modifier: number): Typed | undefined => {
    const { kind, base, name, schema, modifier: own = -1 } = types.get(id) ?? {};
    if (kind === 'e') return enums.has(id) ? { type: enums.get(id) } : undefined;
    if (kind === 'd') {
      // PostgreSQL cannot compare a domain over an enum with a value.
      const inner = resolve(base!, own);
      return typeof inner?.type === 'object' ? undefined : inner;
    }
    if (base) {
      // The driver would hand over an array of a domain, or of an extension's type, as one text.
      const item = types.get(base);
      const isParsed = item?.kind === 'e' || (item?.kind === 'b' && item.schema === 'pg_catalog');
      const inner = isParsed ? resolve(base, modifier) : undefined;
      return inner && { ...inner, list: true };
    }
    const [type, native] =
      ((schema === 'pg_catalog' || name === 'citext') && TYPES.get(name!)) || [];
    const nativeName = typeof native === 'function' ? native(modifier) : native;
    return type && { type, nativeType: nativeName && `@db.${nativeName}` };
  };
  const domainsOf = (id: string): TypeFacts[] => {
    const type = types.get(id);
    return type?.kind === 'd' ? [type, ...domainsOf(type.base!)] : [];
  };

  return (facts) => {
    const { name, description, dimensions, spelled, identity, isComputed, isReadable } = facts;
    const typed = dimensions > 1 ? undefined : resolve(facts.type, facts.modifier);
    const levels = [facts, ...domainsOf(facts.type)];
    const sql = levels.find((level) => level.default !== undefined)?.default;
    return {
      name,
      description,
      ...(!isReadable
        ? { problem: 'this user may not read it' }
        : (typed ?? lacking(spelled + '[]'.repeat(Math.max(0, dimensions - 1))))),
      optional: !levels.some(({ isRequired }) => isRequired),
      isGenerated: isComputed || identity === 'a',
      default: isComputed ? undefined : defaultOf(typed ?? {}, sql, identity !== ''),
    };
  };
}

function defaultOf(
  typed: Typed,
  sql: string | undefined,
  isIdentity: boolean,
): Default | undefined {
  const isInteger = (typed.type === 'Int' || typed.type === 'BigInt') && !typed.list;
  if (isIdentity || (isInteger && /^nextval\('[^']+'::regclass\)$/.test(sql ?? '')))
    return { call: 'autoincrement' };
  return sql === undefined ? undefined : readDefault(typed, sql, CAST.exec(sql)?.[1]);
}
