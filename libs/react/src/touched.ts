// Which models a query shows, and which a write changes. A write refreshes the queries where they meet.
import { own, type ListArgs, type Schema, type Shape } from './schema.js';

export function modelsRead({ models }: Schema, root: string, args: Shape & ListArgs): string[] {
  const found = new Set([root]);
  const follow = (model: string, name: string): string => {
    const next = own(models[model]!.relations, name)?.model ?? model;
    found.add(next);
    return next;
  };
  const followAll = (model: string): void =>
    Object.keys(models[model]!.relations).forEach((name) => follow(model, name));
  // An operator's name is no relation's, so the walk stays on its model there.
  const walk = (model: string, value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    for (const [name, inner] of Object.entries(value)) walk(follow(model, name), inner);
  };

  walk(root, [args.where, args.orderBy]);
  for (const path of [...(args.select ?? []), ...(args.include ?? [])]) {
    const last = path.split('.').reduce(follow, root);
    if (/(^|\.)_count$/.test(path)) followAll(last);
  }
  // A model's search may look through its relations.
  if (args.search) followAll(root);
  return [...found];
}

/** A delete may take with it, or change, the rows that refer to its own, and so on. */
export function modelsWritten({ models }: Schema, root: string, isDelete: boolean): Set<string> {
  const found = new Set([root]);
  if (!isDelete) return found;
  // The set grows while it is walked.
  found.forEach((target) => {
    for (const [name, { relations }] of Object.entries(models))
      if (Object.values(relations).some(({ model, owns }) => owns && model === target))
        found.add(name);
  });
  return found;
}
