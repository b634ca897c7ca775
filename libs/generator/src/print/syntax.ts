// Pieces of JavaScript syntax. All text from the user's schema enters the code through here.

export const WIDTH = 100;

const ESCAPES: Record<string, string> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\t': '\\t' };

export function quote(text: string): string {
  if (/^[\w./@-]*$/.test(text)) return `'${text}'`;
  const escaped = text.replace(
    /[\\'\p{Cc}\p{Cs}\u2028\u2029]/gu,
    (c) => ESCAPES[c] ?? `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${escaped}'`;
}

export function docComment(text: string | undefined): string[] {
  if (!text) return [];
  const lines = text.replaceAll('*/', '*\\/').split(/[\n\r\u2028\u2029]/);
  if (lines.length === 1) return [`/** ${lines[0]} */`];
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

export function indent(code: string): string {
  return `  ${code.includes('\n') ? code.replace(/\n(?=.)/g, '\n  ') : code}`;
}

/** Items between brackets: on one line if that fits after `used` columns, else one to a line. */
export function bracket(open: string, items: string[], close: string, used = 0): string {
  if (items.length === 0) return open + close;
  const space = open.endsWith('{') ? ' ' : '';
  let length = used + open.length + 2 * space.length + close.length - 2;
  for (const item of items) length += item.length + 2;
  if (length <= WIDTH) {
    const line = `${open}${space}${items.join(', ')}${space}${close}`;
    if (!line.includes('\n')) return line;
  }
  return `${open}\n${indent(items.join(',\n'))},\n${close}`;
}

export type Entries = Record<string, string | false | undefined>;

/** Turns properties into `key: value` items, leaving out those with no value. */
export function entries(properties: Entries): string[] {
  const items: string[] = [];
  for (const key in properties) {
    if (properties[key]) items.push(`${key}: ${properties[key]}`);
  }
  return items;
}

/** A call whose last argument is an options object, which is left out when it is empty. */
export function call(callee: string, args: string[], options: Entries = {}): string {
  const items = entries(options);
  const margin = 4;
  if (items.length === 0) return bracket(`${callee}(`, args, ')', margin);
  const leading = args.length > 0 ? `${args.join(', ')}, ` : '';
  return bracket(`${callee}(${leading}{`, items, '})', margin);
}

/** Plain data as a literal, without the properties that are undefined or false. */
export function literal(value: unknown, used = 0): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const inner = (item: unknown): string => literal(item, used + 4);
  if (Array.isArray(value)) return bracket('[', value.map(inner), ']', used);
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined && item !== false)
    .map(([key, item]) => `${key}: ${inner(item)}`);
  return bracket('{', items, '}', used);
}
