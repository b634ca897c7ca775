// The checks that hold for every answer and every event.
import type { Findings } from './findings.js';

export interface Answer {
  data?: Record<string, unknown> | null;
  errors?: readonly { message: string; extensions?: { code?: unknown } }[];
}

/** The teams that the rows in some data belong to, at any depth. */
function teamsIn(value: unknown, name = ''): unknown[] {
  if (typeof value !== 'object' || value === null) return name === 'teamId' ? [value] : [];
  const own = name === 'team' ? [(value as { id?: unknown }).id] : [];
  return own.concat(Object.entries(value).flatMap(([key, inner]) => teamsIn(inner, key)));
}

export function checkTenant(
  findings: Findings,
  check: 'tenant' | 'event',
  teamId: number,
  { data }: Answer,
): void {
  const teams = teamsIn(data);
  if (teams.length === 0) return;
  findings.check(
    check,
    teams.every((team) => team === teamId),
    () => `team ${teamId} got ${JSON.stringify(data).slice(0, 200)}`,
  );
}

export function checkCodes(
  findings: Findings,
  query: string,
  { errors = [] }: Answer,
  expected: string[],
): void {
  const other = errors.find(({ extensions }) => !expected.includes(String(extensions?.code)));
  findings.check('answered', !other, () => `${JSON.stringify(other)} for ${query}`);
}
