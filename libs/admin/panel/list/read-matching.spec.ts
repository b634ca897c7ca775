import { expect, test } from '@jest/globals';
import { readMatching } from './read-matching.js';

const ALL = [1, 2, 3, 4, 5].map((id) => ({ id }));

/** A service that gives two records to a page, whatever it is asked for. */
const shortPages = {
  getList(_: string, { pagination: { page } }: { pagination: { page: number } }) {
    const pageInfo = { hasNextPage: page * 2 < ALL.length };
    return Promise.resolve({ data: ALL.slice(page * 2 - 2, page * 2), pageInfo });
  },
};

test.each([
  [5, ALL],
  [4, undefined],
])('pages that are cut short are read to the end, or to a limit of %i', async (limit, records) => {
  expect(await readMatching(shortPages as never, {} as never, { meta: {}, limit })).toEqual(
    records,
  );
});
