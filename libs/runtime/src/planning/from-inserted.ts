// Answers the relations of a create's response from the rows that the create gave back.
import type { Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Call } from '../execution/call.js';
import { isUntouched, type Client } from '../execution/prisma-client.js';
import { cutPage } from '../loading/cut-page.js';
import { missingRow, permittedQuery } from '../loading/read-related.js';
import { judge, plainCondition } from '../metadata/condition.js';
import type { Branch } from '../writing/nested-inserts.js';
import type { Step } from './plan.js';

/** Another order is for the database to make, by its collation. */
function keepsOrder({ orderBy, cursor, distinct }: PlainObject): boolean {
  return orderBy == null && cursor == null && distinct == null;
}

interface Use {
  isShown: boolean;
  unneeded: PlainObject | undefined;
  deeper: Step[];
}

/** What the response can take from a branch's rows. */
export function useOf(branch: Branch, steps: Step[]): Use {
  const own = steps.filter(
    ({ relation, plan, args }) => relation === branch.relation && plan && keepsOrder(args),
  );
  const [only] = own.length === 1 ? own : [];
  return {
    isShown: own.length > 0,
    unneeded: only && !only.args.where ? only.plan!.unneeded : undefined,
    deeper: own.flatMap(({ plan }) => plan!.steps),
  };
}

export function shownBranches(client: Client, branches: Branch[], steps: Step[]): Branch[] {
  return branches.flatMap((branch) => {
    const { isShown, unneeded, deeper } = useOf(branch, steps);
    // An extension that filters a model does not see it included.
    if (!isShown || !isUntouched(client, branch.relation.target)) return [];
    return { ...branch, omit: unneeded, branches: shownBranches(client, branch.branches, deeper) };
  });
}

/** What `readRelated` would give, or nothing where it takes the database to tell. */
export async function fromInserted(
  call: Call,
  relation: Relation,
  parents: PlainObject[],
): Promise<unknown[] | undefined> {
  const known = call.scope.inserted.get(relation);
  if (!known || !keepsOrder(call.args) || !parents.every((parent) => known.has(parent)))
    return undefined;
  const query = await permittedQuery(call, relation);
  const condition = plainCondition(relation.target, query.where);
  const all = parents.map((parent) => known.get(parent)!);
  if (!condition || all.flat().some((row) => judge(condition, row) === null)) return undefined;

  return all.map((rows) => {
    const matching = rows.filter((row) => judge(condition, row));
    return relation.list
      ? cutPage(relation.target, matching, query)
      : (matching[0] ?? missingRow(relation));
  });
}
