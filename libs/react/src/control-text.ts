// Between a column's value and the text of its control. `type` is as in `ModelFacts`.

const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

export function baseOf(type: string): string {
  return type.replace(/\?$/, '');
}

export function toText(value: unknown, type: string): string {
  if (value == null) return '';
  if (baseOf(type) === 'Json') return JSON.stringify(value, null, 2);
  if (baseOf(type) !== 'DateTime') return String(value);
  // As <input type="datetime-local"> takes it: in the browser's zone, to the minute.
  const date = new Date(value as string);
  return new Date(+date - date.getTimezoneOffset() * 60_000).toJSON()?.slice(0, 16) ?? '';
}

/** As <input type="date"> takes it. A day is in UTC, so that it is the same for everyone. */
export function toDay(value: unknown): string {
  return value == null ? '' : (new Date(value as string).toJSON()?.slice(0, 10) ?? '');
}

/** Text that is no value of its type stays text, for the server to refuse. */
export function fromText(text: string, type: string): unknown {
  if (text === '') return type === 'String' ? '' : null;
  switch (baseOf(type)) {
    case 'Int':
    case 'Float':
      return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
    case 'Boolean':
      return /^(true|false)$/.test(text) ? text === 'true' : text;
    case 'DateTime':
      return /^\d{4}-\d\d-\d\d(T[\d:.]+)?$/.test(text) ? (new Date(text).toJSON() ?? text) : text;
    case 'Json':
      return isJson(text) ? JSON.parse(text) : text;
    default:
      return text;
  }
}

/** The server cannot refuse this one: to it, any text is a JSON string. */
export function isBrokenJson(text: string, type: string): boolean {
  return baseOf(type) === 'Json' && text !== '' && !isJson(text);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
