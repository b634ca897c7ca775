// Times as text, in the spellings of PostgreSQL and MySQL.
import type { Column } from '../../../../../schema/src/model.js';

/** In UTC, with no zone, as Prisma's adapters send it. */
export function spellTime({ native }: Column, date: Date): string {
  const [day, time] = date.toISOString().slice(0, -1).split('T') as [string, string];
  if (native === 'Date') return day;
  return native === 'Time' || native === 'Timetz' ? time : `${day} ${time}`;
}

const OFFSET = /(?<=:\d\d(?:\.\d+)?)[+-]\d\d(?::\d\d){0,2}$/;

/** Like Prisma's adapter, this drops an offset, so a session that is not in UTC shifts both alike. */
export function readTime(text: string): Date {
  if (text[2] === ':') return new Date(`1970-01-01T${text.replace(OFFSET, '')}Z`);
  if (text.length === 10) return new Date(text);
  const time = text.slice(11);
  const hasOffset = time.includes('+') || time.includes('-');
  return new Date(`${text.slice(0, 10)}T${hasOffset ? time.replace(OFFSET, '') : time}Z`);
}

export function isWholeMillisecondInUtc(stored: string | number): boolean {
  const text = String(stored);
  return !/\.\d{3}0*[1-9]/.test(text) && !/[1-9]/.test(OFFSET.exec(text)?.[0] ?? '');
}
