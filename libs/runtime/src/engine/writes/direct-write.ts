// A write that nothing needs to see row by row is one call, nested writes and all.
import type { Backend } from '../../backend/backend.js';
import { flattenKeys } from '../../query/filter.js';
import {
  branchesOf,
  takeIncluded,
  useOf,
  type Branch,
  type InsertedRows,
} from '../../query/nested-inserts.js';
import type { Request, WriteOperation } from '../../query/request.js';
import { withoutPruning } from '../../query/row.js';
import type { SelectedRelation } from '../../query/selection.js';
import type { Data } from '../../query/write.js';
import type { Call } from '../call.js';
import { inTransaction } from '../transaction.js';
import type { BeforeDelete, Written } from './checked-write.js';

export async function directWrite(
  call: Call,
  request: Request,
  beforeDelete: BeforeDelete,
): Promise<Written> {
  const { model, args, lookahead } = request;
  const operation = request.operation as WriteOperation;
  const omit = withoutPruning(lookahead?.selection.omit);
  const selected = lookahead?.selection.relations ?? [];

  if (operation === 'create' && selected.length > 0) {
    // The new rows that the result shows come back from the same call.
    const branches = shownBranches(call.backend, branchesOf(model, [args.data as Data]), selected);
    const result = await call.backend.write(model, 'create', args, { omit, branches });
    const inserted: InsertedRows = new Map();
    takeIncluded(branches, [result], inserted);
    return { result, inserted };
  }
  if (operation === 'delete' && selected.length > 0) {
    return inTransaction(call, model.schema, async (inside) => {
      const before = await inside.backend.findFirst(model, flattenKeys(model, args.where!), omit);
      if (before) await beforeDelete(inside, before);
      const deleted = await inside.backend.write(model, 'delete', args, { omit });
      return { result: before ?? deleted };
    });
  }
  return { result: await call.backend.write(model, operation, args, { omit }) };
}

function shownBranches(
  backend: Backend,
  branches: Branch[],
  selected: readonly SelectedRelation[],
): Branch[] {
  return branches.flatMap((branch) => {
    const { isShown, omit, deeper } = useOf(branch, selected);
    // An extension that filters a model does not see it included.
    if (!isShown || !backend.isDirect(branch.relation.target)) return [];
    return { ...branch, omit, branches: shownBranches(backend, branch.branches, deeper) };
  });
}
