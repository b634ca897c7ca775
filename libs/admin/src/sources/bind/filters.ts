// Which of a list's arguments filter by a field: `views`, `views_gte`, `minViews` or `views: { gte }`.
import type { Argument } from '../binding.js';
import { loose } from '../service.js';
import { argumentOf, type Leaf } from './arguments.js';
import { isGroupName } from './list-call.js';

/** By Prisma's name for each. `like` is not among them, since its patterns differ between services. */
const SPELLINGS = Object.entries({
  equals: ['', 'eq', 'equals', 'exact'],
  not: ['neq', 'ne', 'not', 'notequals'],
  in: ['in'],
  notIn: ['nin', 'notin'],
  lt: ['lt', 'before'],
  lte: ['lte', 'le', 'max'],
  gt: ['gt', 'after'],
  gte: ['gte', 'ge', 'min'],
  contains: ['contains', 'icontains'],
  startsWith: ['startswith'],
  endsWith: ['endswith'],
});

/** `names` are the field's own. `taken` are those of all fields, since `price_max` may be one itself. */
export function filtersOn(
  names: string[],
  leaves: Leaf[],
  taken: string[],
): Record<string, Argument> {
  const filters: Record<string, Argument> = {};
  for (const leaf of leaves) {
    const outer = leaf.within.filter((name) => names.includes(name) || !isGroupName(name));
    const [head] = [...outer, leaf.name];
    if (leaf.type === 'Json' || (taken.includes(head) && !names.includes(head))) continue;
    const spelt = loose(outer.join('') + leaf.name);
    const isSpelt = (suffix: string): boolean =>
      names
        .map(loose)
        .some(
          (name) =>
            spelt === name + suffix || (/^m(in|ax)$/.test(suffix) && spelt === suffix + name),
        );
    const [found] = SPELLINGS.find(([, suffixes]) => suffixes.some(isSpelt)) ?? [];
    const operator = found === 'equals' && leaf.list ? 'in' : found;
    if (operator && leaf.list === /^(in|notIn)$/.test(operator))
      filters[operator] ??= argumentOf(leaf);
  }
  if (filters.in) filters.equals ??= filters.in;
  return filters;
}
