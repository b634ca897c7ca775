// A date with no time stands for all of that day, where the user is. A column of days has no time zone.
import type { Column } from '../description/description.js';
import type { Values } from './methods.js';

const DAY = /^\d{4}-\d\d-\d\d$/;

/** Nothing, unless the value is a day, or a list of days. */
export function onDays(column: Column, operator: string, value: unknown): Values | undefined {
  const days = [value].flat().map((item) => bounds(column, item));
  if (days.length === 0 || !days.every((day) => day !== undefined)) return undefined;
  const { name } = column;
  if (operator === 'in') return { OR: days.map((day) => ({ [name]: day })) };
  // Prisma's `not` negates each end of a range by itself, which no row could meet.
  const outside = days.map(({ gte, lt }) => ({
    OR: [{ [name]: { lt: gte } }, { [name]: { gte: lt } }],
  }));
  if (operator === 'not' || operator === 'notIn') return { AND: outside };
  const day = days[0]!;
  const ranges: Record<string, Values> = {
    equals: day,
    gte: { gte: day.gte },
    gt: { gte: day.lt },
    lt: { lt: day.gte },
    lte: { lt: day.lt },
  };
  const range = Array.isArray(value) ? undefined : ranges[operator];
  return range && { [name]: range };
}

function bounds({ isDay }: Column, value: unknown): { gte: string; lt: string } | undefined {
  if (typeof value !== 'string' || !DAY.test(value)) return undefined;
  const [gte, lt] = [0, 1].map((days) => {
    const date = new Date(`${value}T00:00${isDay ? 'Z' : ''}`);
    if (isDay) date.setUTCDate(date.getUTCDate() + days);
    else date.setDate(date.getDate() + days);
    return date.toJSON();
  });
  return gte && lt ? { gte, lt } : undefined;
}
