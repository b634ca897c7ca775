// The rows that a create inserts under its own. Prisma can give them back from the same call, and
// as their parents are new, they are all that those parents have.
import type { Model, Relation } from '../../../schema/src/model.js';
import { toArray } from '../../../schema/src/objects.js';
import { isDefaultOrdering } from './ordering.js';
import type { Omissions, Row } from './row.js';
import type { SelectedRelation } from './selection.js';
import type { Data } from './write.js';

/** What is inserted through one relation, for all the parents of its level. */
export interface Branch {
  relation: Relation;
  items: Data[];
  branches: Branch[];
  /** The columns that need not come back. */
  omit?: Omissions;
}

/** For each relation, all the rows of each new parent, in the default order. */
export type InsertedRows = Map<Relation, Map<Row, Row[]>>;

interface Creates {
  create?: Data | Data[];
  createMany?: { data: Data[]; skipDuplicates?: boolean };
}

/** Prisma names a level's parents in one statement, and SQLite takes only so many. */
const MAX_PARENTS = 100;

/** Leaves out a relation with any other nested write, since that may bring in older rows. */
export function branchesOf(model: Model, parents: Data[]): Branch[] {
  if (parents.length > MAX_PARENTS) return [];
  const branches: Branch[] = [];
  for (const relation of model.relations) {
    const { name, target, join, holdsKey } = relation;
    if (!join || holdsKey) continue;
    const writes = parents.filter((item) => Object.hasOwn(item, name)).map((item) => item[name]);
    if (writes.length === 0 || !writes.every(onlyCreates)) continue;
    const items = writes.flatMap(({ create = [], createMany }) =>
      toArray(create).concat(createMany?.data ?? []),
    );
    branches.push({ relation, items, branches: branchesOf(target, items) });
  }
  return branches;
}

function onlyCreates(writes: unknown): writes is Creates {
  const { create: _create, createMany, ...others } = writes as Creates;
  return Object.keys(others).length === 0 && !createMany?.skipDuplicates;
}

/** Moves the included rows off their parents, which others may see, and into `inserted`. */
export function takeIncluded(
  branches: Branch[],
  parents: Row[],
  inserted: InsertedRows,
  visit?: (branch: Branch, rows: Row[]) => void,
): void {
  for (const branch of branches) {
    const { relation } = branch;
    const byParent = inserted.get(relation) ?? new Map<Row, Row[]>();
    inserted.set(relation, byParent);
    const rows = parents.flatMap((parent) => {
      const own = toArray((parent[relation.name] ?? []) as Row[]);
      delete parent[relation.name];
      byParent.set(parent, own);
      return own;
    });
    takeIncluded(branch.branches, rows, inserted, visit);
    visit?.(branch, rows);
  }
}

interface BranchUse {
  isShown: boolean;
  omit: Omissions | undefined;
  deeper: SelectedRelation[];
}

/** Another order is for the database to make, by its collation. */
export function keepsOrder({ relation, query }: SelectedRelation): boolean {
  const isInOrder = !relation.list || isDefaultOrdering(relation.target, query.orderBy);
  return isInOrder && !query.cursor && !query.distinct;
}

/** What a selection can take from a branch's rows. */
export function useOf(branch: Branch, selected: readonly SelectedRelation[]): BranchUse {
  const own = selected.filter(
    (item) => item.relation === branch.relation && item.selection && keepsOrder(item),
  );
  const [only] = own.length === 1 ? own : [];
  return {
    isShown: own.length > 0,
    omit: only && !only.query.where ? only.selection!.omit : undefined,
    deeper: own.flatMap(({ selection }) => selection!.relations),
  };
}
