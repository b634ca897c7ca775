import { expect, test } from '@jest/globals';
import { range } from './garden.js';

export const text = (count, make) => range(count).map(make).join(' ');
export const aliases = (count, field) => text(count, (n) => `a${n}: ${field}`);
export const branches = (count) => ({ OR: range(count).map((id) => ({ id: { equals: id } })) });
export const LIMITS = { maxConditions: 40, maxInputValues: 300 };

export async function expectRefusal(db, app, limit, query, variables) {
  let error;
  const sent = await db.statementsOf(async () => (error = await app.error(query, variables)));
  expect([sent, error]).toMatchObject([
    [],
    { code: 'QUERY_TOO_COMPLEX', message: expect.stringContaining(`${limit})`) },
  ]);
}

/** `request` is given how often to repeat its input: `most` times is answered, and once more refused. */
export function repeating(db, app, cases) {
  test.each(cases)('%s', async (_, limit, most, request) => {
    await app.data(...request(most));
    await expectRefusal(db, app, limit, ...request(most + 1));
  });
}
