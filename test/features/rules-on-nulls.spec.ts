// A rule that is NULL for a row hides it. Under a caller's NOT, that must not let the row's values through.
import { expect, test } from '@jest/globals';
import { provider } from '../support/database.js';
import { useShop } from './support/shop.js';

const db = useShop();
const RULES = {
  Json: { address: { path: provider === 'postgresql' ? ['street'] : '$.street', equals: 'Elm' } },
  ...(provider === 'postgresql' && { 'a list that was never given': { friends: { has: 1 } } }),
};

test.each(Object.entries(RULES))('a rule on %s tells nothing of a hidden row', async (_, rule) => {
  const { basket } = (await db.serve({ policies: { Buyer: { read: () => rule } } })).api(1);
  const forms = (name) => [{ buyer: { isNot: { name } } }, { NOT: { buyer: { name } } }];
  const counts = (name) => Promise.all(forms(name).map((where) => basket.count({ where })));
  expect(await counts('Ann')).toEqual(await counts('Nobody'));
});

test.each(Object.entries(RULES))('nor of a hidden field, on %s', async (_, rule) => {
  const { buyer } = (
    await db.serve({ fieldPolicies: { Buyer: { credit: { read: () => rule } } } })
  ).api(1);
  const outcome = await buyer
    .count({ where: { credit: null } })
    .catch(({ extensions }) => extensions.code);
  expect(outcome).toBe(rule.address ? 'FORBIDDEN' : 3);
});
