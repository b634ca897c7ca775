// Changes what a database, or Prisma on it, cannot have, and notes each change.
import { compilePattern, type Validation } from '../../../schema/src/definition.js';
import { parseDate } from './dates.js';
import { isEnum, placeOf, type Draft, type DraftColumn, type DraftModel } from './draft.js';

const NUMBERS = ['Int', 'BigInt', 'Float', 'Decimal'];
/** The length of a String on MySQL, unless it says otherwise. */
const VARCHAR = 191;

type Note = (story: string) => void;

export function fitProvider(draft: Draft, provider: string): void {
  const keys = new Set(
    draft.relations.flatMap(({ columns = [], references = [] }) => [...columns, ...references]),
  );
  for (const model of draft.models.filter(({ existingFields }) => !existingFields)) {
    for (const column of model.columns) {
      const note: Note = (story) => draft.notes.add(placeOf(model, column), story);
      if (provider === 'sqlite') fitSqliteId(model, column, note);
      fitList(column, provider, note);
      fitDefault(column, provider, note, model.id.includes(column) || keys.has(column));
      fitValidation(column, note);
      fitAccess(column, note);
      const isKey =
        keys.has(column) || [model.id, ...model.uniques].some((key) => key.includes(column));
      if (provider === 'mysql' && !isKey) fitMysqlText(column);
    }
  }
  for (const { columns = [], references = [] } of draft.relations)
    columns.forEach((column, index) => (column.type = references[index]!.type));
}

function fitSqliteId(model: DraftModel, column: DraftColumn, note: Note): void {
  if (column.type !== 'BigInt' || !column.default || !('call' in column.default)) return;
  if (model.rows) {
    delete column.default;
    note('SQLite does not number a BigInt id, so each new row needs its own.');
  } else {
    column.type = 'Int';
    note('SQLite does not number a BigInt id, so it is an Int.');
  }
}

function fitList(column: DraftColumn, provider: string, note: Note): void {
  if (!column.list) return;
  if (provider === 'postgresql' || provider === 'cockroachdb') column.optional = false;
  else {
    Object.assign(column, { list: false, type: 'Json' });
    note(`${provider} has no lists of values, so it is Json.`);
  }
}

function fitDefault(column: DraftColumn, provider: string, note: Note, isKey: boolean): void {
  const { default: given, type, list } = column;
  if (!given || !('value' in given)) return;
  const values: unknown = list ? given.value : [given.value];
  const isHeld = type !== 'Json' || provider === 'postgresql';
  if (isHeld && Array.isArray(values) && values.every((value) => fitsType(type, value))) return;
  delete column.default;
  if (given.value === null) return;
  column.optional ||= !list && !isKey;
  note(
    isHeld
      ? 'its default is not of its type, and is left out.'
      : `${provider} has no default for Json, so that is left out.`,
  );
}

export function fitsType(type: DraftColumn['type'], value: unknown): boolean {
  if (isEnum(type)) return type.values.includes(value as string);
  const text = typeof value === 'number' || typeof value === 'string' ? String(value) : '';
  switch (type) {
    case 'Int':
      return /^-?\d+$/.test(text) && Number(text) >= -(2 ** 31) && Number(text) < 2 ** 31;
    case 'BigInt':
      return /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
    case 'Float':
    case 'Decimal':
      return /^-?\d+(\.\d+)?(e[-+]?\d{1,3})?$/i.test(text) && Number.isFinite(Number(text));
    case 'DateTime':
      return typeof value === 'string' && parseDate(value) !== undefined;
    case 'Json':
      return value !== null;
    default:
      return typeof value === { Boolean: 'boolean', String: 'string', Bytes: 'none' }[type];
  }
}

function fitValidation(column: DraftColumn, note: Note): void {
  const { type, validate: given = {} } = column;
  const fits = ([rule, value]: [string, unknown]): boolean => {
    if (rule === 'min' || rule === 'max')
      return NUMBERS.includes(type as string) && Number.isFinite(value);
    if (rule === 'pattern') return type === 'String' && isPattern(value);
    return (
      type === 'String' &&
      (rule === 'format' || (Number.isSafeInteger(value) && (value as number) >= 0))
    );
  };
  const rules = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [rule] of rules.filter((item) => !fits(item)))
    note(`its ${rule} cannot be checked on this type, or is not valid, and is left out.`);
  const kept: Validation = Object.fromEntries(rules.filter(fits));
  const isEmptyRange =
    (kept.min ?? -Infinity) > (kept.max ?? Infinity) ||
    (kept.minLength ?? 0) > (kept.maxLength ?? Infinity);
  if (isEmptyRange) note('its minimum is above its maximum, so its rules are left out.');
  column.validate = isEmptyRange ? {} : kept;
}

export function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(compilePattern(value));
  } catch {
    return false;
  }
}

function fitAccess(column: DraftColumn, note: Note): void {
  if (!column.hide?.includes('create') || column.optional || column.default || column.list) return;
  column.hide = column.hide.filter((surface) => surface !== 'create');
  note('is read-only, but required and with no default, so a create can set it.');
}

function fitMysqlText(column: DraftColumn): void {
  const { type, unique, indexed, validate } = column;
  if (
    type === 'String' &&
    !unique &&
    !indexed &&
    !column.isUpload &&
    !column.default &&
    (validate?.maxLength ?? Infinity) > VARCHAR
  )
    column.nativeType = '@db.LongText';
}
