// Gives a model that a Table Schema declares its rows. A declaration that they break gives way, with a note.
import { InputError } from '../../../../input/src/input-error.js';
import { parseJson } from '../../../../input/src/parse-json.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import {
  isEnum,
  placeOf,
  type Draft,
  type DraftColumn,
  type DraftModel,
} from '../../draft/draft.js';
import { loose } from '../../draft/names.js';
import { typeOf, type Kind } from '../data/infer-column.js';
import { DATES, declaredNumbers, truths, type Spelling } from '../data/spellings.js';
import { shown, type Table } from '../data/table.js';
import { TableRows } from '../data/table-rows.js';
import { Trial } from '../data/trial.js';
import { DATE_ORDERS, type Reading } from '../formats.js';

/** `fields` are in the order of the model's columns. */
export function addDeclaredRows(
  { notes }: Draft,
  model: DraftModel,
  fields: PlainObject[],
  table: Table,
  reading: Reading,
): void {
  const rows = new TableRows(table);
  const headings = headingsFor(model, table);
  const checks = model.columns.map((column, index) => {
    const spelling = spellingOf(column, fields[index]!);
    return { column, heading: headings[index], trial: spelling && new Trial(spelling), count: 0 };
  });
  const byHeading = new Map(checks.map((check) => [check.heading, check]));
  const strangers = new Set<string>();
  rows.survey((heading, value, at) => {
    const check = byHeading.get(heading);
    if (!check) return void strangers.add(heading);
    check.count++;
    check.trial?.add((value as string).trim(), at);
  });
  for (const heading of strangers)
    notes.add(`${table.name}.${heading}`, 'is not in the schema, and is left out.');

  for (const { column, heading, trial, count } of checks) {
    const note = (story: string): void => notes.add(placeOf(model, column), story);
    if (count < rows.length && model.id.includes(column))
      throw new InputError(
        `${table.origin}: some rows have no ${column.name}, which is their key.`,
      );
    if (count < rows.length && !column.optional)
      note('is required, but some rows have none, so it is optional.');
    column.optional ||= count < rows.length;
    const way = trial?.wayWith(reading.dateOrder && DATE_ORDERS[reading.dateOrder]);
    const problem = trial?.misfit ?? (way === undefined ? trial?.ambiguity : undefined);
    if (problem) {
      const why = trial!.misfit ? 'is not of the declared type' : DATES.question;
      note(`is a String, since ${shown(problem.text)} in ${table.placeOf(problem.at)} ${why}.`);
      column.type = 'String';
    } else if (trial && count > 0) widen(column, trial.ways.get(way!)!, note);
    const isText = !trial || column.type === 'String';
    rows.define(
      column,
      (value) => (isText ? value : trial.spelling.read((value as string).trim(), way!)),
      heading ?? '',
    );
  }
  model.rows = rows;
}

/** By name, or else by place, as the first version of the standard has it. */
function headingsFor({ columns }: DraftModel, { cells }: Table): (string | undefined)[] {
  const { headings } = cells!;
  const named = columns.map(
    ({ name }) =>
      headings.find((heading) => heading === name) ??
      headings.find(
        (heading) =>
          loose(heading) === loose(name) && !columns.some((other) => other.name === heading),
      ),
  );
  const isInOrder = named.every(
    (heading, place) => heading === undefined || heading === headings[place],
  );
  return isInOrder && headings.length === columns.length ? headings : named;
}

function widen(column: DraftColumn, kinds: Set<Kind>, note: (story: string) => void): void {
  if (!['Int', 'BigInt', 'Float'].includes(column.type as string)) return;
  const { type, story } = typeOf(kinds);
  const holds =
    type === 'Int' ||
    type === column.type ||
    (column.type === 'Float' && type === 'BigInt' && !kinds.has('huge'));
  if (holds) return;
  column.type = type;
  note(story ?? 'has fractions, so it is a Float.');
}

const single = (read: (text: string) => unknown): Spelling => ({
  what: 'values',
  ways: [''],
  isPlain: () => true,
  read,
});

function spellingOf({ type }: DraftColumn, field: PlainObject): Spelling | undefined {
  if (isEnum(type)) return single((text) => (type.values.includes(text) ? text : undefined));
  const listed = (values: unknown, usual: RegExp): Pick<RegExp, 'test'> =>
    values === undefined ? usual : { test: (text) => toArray(values).map(String).includes(text) };
  switch (type) {
    case 'String':
      return undefined;
    case 'Boolean':
      return truths(
        listed(field.trueValues, /^(true|1)$/i),
        listed(field.falseValues, /^(false|0)$/i),
      );
    case 'DateTime': {
      const format = String(field.format);
      return {
        ...DATES,
        ways: /%d.*%m/.test(format) ? ['day'] : /%m.*%d/.test(format) ? ['month'] : DATES.ways,
      };
    }
    case 'Bytes':
      return single((text) =>
        /^[\w+/-]*={0,2}$/.test(text) ? Buffer.from(text, 'base64') : undefined,
      );
    case 'Json':
      return single((text) => jsonIn(text, field));
    default:
      return declaredNumbers(field.decimalChar === ',' ? ',' : '.', type !== 'Float');
  }
}

function jsonIn(text: string, { type, delimiter }: PlainObject): unknown {
  if (type === 'any') return text;
  if (type === 'list') return text.split(typeof delimiter === 'string' ? delimiter : ',');
  try {
    return parseJson(text, (_, problem) => new InputError(problem));
  } catch {
    return undefined;
  }
}
