// What a database says of a table, in the one form that every dialect gives. Names are the database's.
import type { DraftColumn, ReferentialAction } from '../draft/draft.js';

export type Right = 'create' | 'update' | 'delete';
export const RIGHTS: Right[] = ['create', 'update', 'delete'];

export interface Table {
  name: string;
  /** On PostgreSQL. */
  schema?: string;
  isView: boolean;
  description?: string;
  columns: Column[];
  /** Only those over whole columns and all rows. */
  indexes: Index[];
  foreignKeys: ForeignKey[];
  /** The writes that this user may make. */
  rights: Right[];
  /** Why it cannot be read, to follow "is left out: ". */
  problem?: string;
}

export interface Column extends Omit<DraftColumn, 'type'> {
  /** Not set where there is a `problem`. */
  type?: DraftColumn['type'];
  problem?: string;
  /** The database alone sets it. */
  isGenerated?: boolean;
  /** What it holds that compiled reads take, and that Prisma's own calls would misread. Every write is such a call. */
  beyondPrisma?: string;
  /** What the user should know of how it is read. */
  note?: string;
}

export interface Index {
  kind: 'primary' | 'unique' | 'plain';
  /** Where Prisma can be told it. */
  name?: string;
  columns: string[];
}

export interface ForeignKey {
  name?: string;
  columns: string[];
  target: { name: string; schema?: string };
  references: string[];
  onDelete: ReferentialAction;
  onUpdate: ReferentialAction;
  /** A row may refer to one that is missing, or hidden from this user. */
  mayDangle?: boolean;
}

/** `public` goes without saying. */
export function tableLabel({ name, schema }: ForeignKey['target']): string {
  return schema === undefined || schema === 'public' ? name : `${schema}.${name}`;
}

export function lacking(type: string): Pick<Column, 'problem'> {
  return { problem: `Prisma has no type for ${type}` };
}

const ACTIONS: Record<string, ReferentialAction> = {
  CASCADE: 'Cascade',
  RESTRICT: 'Restrict',
  'SET NULL': 'SetNull',
  'SET DEFAULT': 'SetDefault',
};

export function referentialAction(sql: string | null): ReferentialAction {
  return ACTIONS[sql ?? ''] ?? 'NoAction';
}

/** In the order in which each key first comes. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Map<unknown, Item[]> {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function targetOf({ target }: ForeignKey, tables: Table[]): Table | undefined {
  return tables.find(({ name, schema }) => name === target.name && schema === target.schema);
}
