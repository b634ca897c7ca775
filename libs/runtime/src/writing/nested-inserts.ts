// The rows that a create inserts under its own. Prisma can give them back from the same call, and
// as their parents are new, they are all that those parents have.
import type { Model, Relation } from '../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../schema/src/objects.js';
import { breakTies, tieBreakers } from '../arguments/order.js';

/** What is inserted through one relation, for all the parents of its level. */
export interface Branch {
  relation: Relation;
  items: PlainObject[];
  branches: Branch[];
  /** The columns that need not come back. */
  omit?: PlainObject;
}

/** For each relation, all the rows of each new parent, in the default order. */
export type InsertedRows = Map<Relation, Map<PlainObject, PlainObject[]>>;

interface Creates {
  create?: PlainObject | PlainObject[];
  createMany?: { data: PlainObject[]; skipDuplicates?: boolean };
}

/** Prisma names a level's parents in one statement, and SQLite takes only so many. */
const MAX_PARENTS = 100;

/** Leaves out a relation with any other nested write, since that may bring in older rows. */
export function branchesOf(model: Model, parents: PlainObject[]): Branch[] {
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

/** The part of Prisma's arguments that has the call return these branches. */
export function including(branches: Branch[]): { include?: PlainObject } {
  if (branches.length === 0) return {};
  const include: PlainObject = {};
  for (const { relation, branches: inner, omit } of branches) {
    const query: PlainObject = including(inner);
    if (relation.list) query.orderBy = breakTies([], tieBreakers(relation.target));
    if (omit) query.omit = omit;
    include[relation.name] = query;
  }
  return { include };
}

/** Moves the included rows off their parents, which others may see, and into `inserted`. */
export function takeIncluded(
  branches: Branch[],
  parents: PlainObject[],
  inserted: InsertedRows,
  visit?: (branch: Branch, rows: PlainObject[]) => void,
): void {
  for (const branch of branches) {
    const { relation } = branch;
    const byParent = inserted.get(relation) ?? new Map<PlainObject, PlainObject[]>();
    inserted.set(relation, byParent);
    const rows = parents.flatMap((parent) => {
      const own = toArray((parent[relation.name] ?? []) as PlainObject[]);
      delete parent[relation.name];
      byParent.set(parent, own);
      return own;
    });
    takeIncluded(branch.branches, rows, inserted, visit);
    visit?.(branch, rows);
  }
}
