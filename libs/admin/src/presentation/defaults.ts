// How a model is shown when no option says.
import type { Column, Field, Resource } from '../description/description.js';
import type { Control, PanelField } from '../description/panel.js';

const LIST_COLUMNS = 7;
const NAMING = ['name', 'title', 'label', 'displayname', 'fullname', 'subject'];
const NAMING_TOO = ['username', 'email', 'emailaddress', 'slug', 'code', 'key'];
const LONG_TEXT =
  /(body|content|description|text|bio|biography|notes?|comments?|message|summary|markdown|html)$/i;

const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();
const isUpload = (field: Field): boolean => field.kind === 'column' && !!field.uploadUrl;

/** `createdAt` is "Created at", and `APIKey` is "API key". */
export function humanize(name: string): string {
  const words = name.match(/[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]|\d+/g) ?? [name];
  const text = words
    .map((word) =>
      /^([A-Z]{2,}|id|Id|url|Url)$/.test(word) ? word.toUpperCase() : word.toLowerCase(),
    )
    .join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Prisma stamps an `@updatedAt` column, and a file cannot be sent without a ticket. */
export function isReadOnlyByDefault(field: Field): boolean {
  if (field.kind !== 'column') return false;
  return field.isUpdatedAt ?? (isUpload(field) && !field.upload);
}

export function defaultControl({
  name,
  type,
  readable,
  isDay,
  uploadUrl,
  validate = {},
}: Column): Control | undefined {
  if (isDay) return 'date';
  if (type !== 'String' || uploadUrl) return undefined;
  if (!readable) return 'password';
  if (validate.format === 'email' || validate.format === 'url') return validate.format;
  const isLong = validate.maxLength === undefined ? LONG_TEXT.test(name) : validate.maxLength > 255;
  return isLong ? 'textarea' : 'text';
}

export function defaultRecordLabel({ key }: Resource, fields: PanelField[]): string[] {
  const texts = fields.filter(
    (field) =>
      field.kind === 'column' &&
      field.type === 'String' &&
      field.readable &&
      !field.restricted &&
      !isUpload(field) &&
      !field.list &&
      !field.hidden &&
      field.control !== 'password',
  );
  const named = (names: string[]): PanelField[] =>
    names.flatMap((name) => texts.filter((field) => plain(field.name) === name));
  const person = named(['firstname', 'lastname']);
  const isKey = ({ name }: PanelField): boolean =>
    /(^id|Id|_id)$/.test(name) || (key?.parts.some(({ column }) => column === name) ?? false);
  const candidates = [
    // A person's title is not their name.
    named(NAMING.filter((name) => name !== 'title' || person.length < 2)).slice(0, 1),
    person.length === 2 ? person : [],
    named(NAMING_TOO).slice(0, 1),
    texts.filter((field) => !field.nullable && !isKey(field)).slice(0, 1),
  ];
  return (candidates.find(({ length }) => length > 0) ?? []).map(({ source }) => source);
}

export function defaultListColumns(
  { key, versions }: Resource,
  fields: PanelField[],
  recordLabel: string[],
): string[] {
  const fits = (field: PanelField): boolean =>
    field.kind === 'relation'
      ? field.readable || field.foreignKey !== undefined
      : field.readable &&
        !versions?.includes(field.name) &&
        !['Json', 'Bytes'].includes(field.type) &&
        field.control !== 'textarea' &&
        field.control !== 'password';
  const shown = fields.filter((field) => !field.hidden && !field.list && fits(field));
  // A short id leads. A long one says little, and is on the record's own page.
  const id = shown.find(({ name }) => key?.parts.length === 1 && key.parts[0]!.column === name);
  const leads = id?.kind === 'column' && (id.type !== 'String' || recordLabel.length === 0);
  const sources = [
    ...(leads ? [id.source] : []),
    ...recordLabel,
    ...shown.filter((field) => field !== id && !isUpload(field)).map(({ source }) => source),
    ...shown.filter(isUpload).map(({ source }) => source),
  ];
  return [...new Set(sources)].slice(0, LIST_COLUMNS);
}
