// Dates and times as people write them.

export type DateOrder = 'day' | 'month';

export const ORDERS: DateOrder[] = ['day', 'month'];

export interface Moment {
  /** As `2024-03-05`. */
  day: string;
  /** As `14:30:00`, perhaps with a fraction. */
  time?: string;
  /** As `Z` or `+02:00`. */
  zone?: string;
}

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const YEAR_FIRST = /^(?<y>\d{4})([-/.])(?<m>\d\d?)\2(?<d>\d\d?)$/;
/** Nobody puts the month first between dots. */
const DOTTED = /^(?<d>\d\d?)\. ?(?<m>\d\d?)\. ?(?<y>\d{4})$/;
const NAMED = [
  /^(?<d>\d\d?)\.?[ -](?<m>[a-z]{3,})\.?[ -](?<y>\d{4})$/i,
  /^(?<m>[a-z]{3,})\.? (?<d>\d\d?),? (?<y>\d{4})$/i,
];
const ORDERED: Record<DateOrder, RegExp> = {
  day: /^(?<d>\d\d?)([-/])(?<m>\d\d?)\2(?<y>\d{4})$/,
  month: /^(?<m>\d\d?)([-/])(?<d>\d\d?)\2(?<y>\d{4})$/,
};
const WITH_TIME = /^(.+?)(?:T|,? )(\d\d?:[\d:.,]+(?: ?[ap]m)?) ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;

const two = (part: string | number): string => String(part).padStart(2, '0');

/** What the text means in this order, if that is a real date. */
export function momentWith(order: DateOrder, written: string): Moment | undefined {
  const text = written.replace(/\s+/g, ' ');
  const [, date = text, clock, offset] = WITH_TIME.exec(text) ?? [];
  const day = dayOf(order, date);
  const time = clock && timeOf(clock);
  if (!day || (clock && !time)) return undefined;
  const [, hours, minutes = '00'] = /^([+-]\d\d):?(\d\d)?$/.exec(offset ?? '') ?? [];
  return { day, time, zone: offset && (hours ? `${hours}:${minutes}` : 'Z') };
}

function dayOf(order: DateOrder, text: string): string | undefined {
  const shapes = [YEAR_FIRST, DOTTED, ...NAMED, ORDERED[order]];
  const parts = shapes.map((shape) => shape.exec(text)?.groups).find(Boolean);
  if (!parts) return undefined;
  const { y, m = '', d = '' } = parts;
  const month = Number(m) || MONTHS.findIndex((name) => name.startsWith(m.toLowerCase())) + 1;
  const day = `${y}-${two(month)}-${two(d)}`;
  // JavaScript would take 30 February for a day in March.
  return new Date(day).toJSON()?.startsWith(day) ? day : undefined;
}

export function timeOf(text: string): string | undefined {
  const [, given, minutes, seconds = '00', half] =
    /^(\d\d?):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s?([ap]m)?$/i.exec(text) ?? [];
  if (!given || Number(given) > (half ? 12 : 23)) return undefined;
  const hours = half ? (Number(given) % 12) + (/p/i.test(half) ? 12 : 0) : given;
  return `${two(hours)}:${minutes}:${seconds.replace(',', '.')}`;
}
