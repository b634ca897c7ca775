// Rewrites a read so that a row which the caller may not read is as one that does not exist.
import type { Model, Relation } from '../../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { LOGICAL_OPERATORS, narrow, nestable, type Filter } from '../../query/filter.js';
import { orderedRelations } from '../../query/ordering.js';
import type { Reach } from '../../query/reach.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Call } from '../call.js';
import { Rules, type Need } from './rules.js';

export function readNeeds(model: Model, { relations }: Reach): Need[] {
  return [model, ...[...relations].map(({ target }) => target)].map((item) => [item, 'read']);
}

export async function restrictRead(
  call: Call,
  model: Model,
  query: ReadQuery,
  reach: Reach,
): Promise<ReadQuery> {
  if (!call.settings.hasPolicies) return query;
  const rules = await Rules.load(call, readNeeds(model, reach));
  const where = visibleRows(rules, model, query.where);

  // An ordering and a cursor look at rows that the filter does not.
  const ordered = reach.relations.size > 0 ? orderedRelations(model, query.orderBy) : [];
  const looked = [...ordered.map(({ target }) => target), ...(query.cursor ? [model] : [])];
  const visible = looked.flatMap((item) =>
    rules.conditions(item, 'read').map((filter) => [item, filter] as const),
  );
  return { ...query, where, ...(visible.length > 0 && { visible: new Map(visible) }) };
}

/** The rows that the caller may read, among those that its filter matches. */
export function visibleRows(rules: Rules, model: Model, where: Filter | undefined): Filter {
  return narrow(where && restrictFilter(rules, model, where), ...rules.conditions(model, 'read'));
}

function restrictFilter(rules: Rules, model: Model, where: Filter): Filter {
  const restricted: PlainObject = {};
  const conditions: Filter[] = [];
  for (const [name, value] of Object.entries(where)) {
    const field = model.field(name);
    if (LOGICAL_OPERATORS.has(name)) {
      restricted[name] = toArray(value as Filter[]).map((branch) =>
        restrictFilter(rules, model, branch),
      );
    } else if (field?.kind === 'relation') {
      const operators = Object.entries(value as Record<string, Filter | null>);
      conditions.push(
        ...operators.map(([operator, filter]) => ({
          [name]: restrictOperator(rules, field, operator, filter),
        })),
      );
    } else restricted[name] = value;
  }
  return narrow(restricted, ...conditions);
}

function restrictOperator(
  rules: Rules,
  { target }: Relation,
  operator: string,
  filter: Filter | null,
): Filter {
  const [visible] = rules.conditions(target, 'read');
  const inner = filter && restrictFilter(rules, target, filter);
  if (!visible) return { [operator]: inner };
  if (inner === null) return { [operator === 'is' ? 'isNot' : 'is']: visible };
  if (operator === 'every') return { every: { OR: [{ NOT: [visible] }, nestable(target, inner)] } };
  return { [operator]: narrow(inner, visible) };
}
