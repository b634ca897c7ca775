const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3])(:[0-5]\d)(:[0-5]\d(?:\.\d{1,3}0*)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

/** An ISO 8601 date or time that a DateTime holds exactly. With no offset, it is in UTC. */
export function parseDate(text: string): Date | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, day = '', hour = '00', minute = ':00', second = '', zone = 'Z'] = match;
  // JavaScript takes 30 February for a day in March.
  if (day.slice(8) > '28' && !new Date(`${day}T00:00Z`).toJSON()?.startsWith(day)) return undefined;
  const offset = zone.length === 5 ? `${zone.slice(0, 3)}:${zone.slice(3)}` : zone;
  const date = new Date(`${day}T${hour}${minute}${second}${offset}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export function hasOffset(text: string): boolean {
  return ISO.exec(text)?.[5] !== undefined;
}
