// Which models a query shows, and which a write changes. A write refreshes the queries where they meet.
import { own } from './record.js';
import type { ListArgs, Shape } from './rows.js';
import type { Schema } from './schema.js';

export function modelsRead({ models }: Schema, root: string, args: Shape & ListArgs): string[] {
  const found = new Set([root, ...((args.search && models[root]!.searched) || [])]);
  const relationsOf = (model: string): Record<string, string> => models[model]!.relations ?? {};
  const follow = (model: string, name: string): string => {
    const next = own(relationsOf(model), name) ?? model;
    found.add(next);
    return next;
  };
  // An operator's name is no relation's, so the walk stays on its model there.
  const walk = (model: string, value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    for (const [name, inner] of Object.entries(value)) walk(follow(model, name), inner);
  };

  walk(root, [args.where, args.orderBy]);
  for (const path of [...(args.select ?? []), ...(args.include ?? [])]) {
    const last = path.split('.').reduce(follow, root);
    if (/(^|\.)_count$/.test(path))
      for (const model of Object.values(relationsOf(last))) found.add(model);
  }
  return [...found];
}

/** A delete, or a change of key, may reach the rows that refer to its own, and so on. */
export function modelsWritten(
  { models }: Schema,
  root: string,
  kind: 'create' | 'update' | 'delete' | 'restore',
  data: object = {},
): string[] {
  const changesKey = Object.keys(data).some((name) => models[root]!.referenced?.includes(name));
  if (kind === 'create' || (kind === 'update' && !changesKey)) return [root];
  const found = new Set([root]);
  // The set grows while it is walked.
  found.forEach((model) => models[model]!.dependents?.forEach((name) => found.add(name)));
  return [...found];
}
