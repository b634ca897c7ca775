// Rewrites a read so that a row which the caller may not read is as one that does not exist.
import { describeField, type Model, type Relation } from '../../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import {
  flattenKeys,
  LOGICAL_OPERATORS,
  matchNone,
  narrow,
  nestable,
  type Filter,
} from '../../query/filter.js';
import type { OrderItem } from '../../query/ordering.js';
import type { Reach } from '../../query/reach.js';
import type { ReadQuery } from '../../query/read-query.js';
import { RequestError } from '../../query/request-error.js';
import type { Call } from '../call.js';
import { Rules, type Need } from './rules.js';

export function readNeeds(model: Model, { relations }: Reach): Need[] {
  return [model, ...[...relations].map(({ target }) => target)].map((item) => [item, 'read']);
}

export async function restrictRead(
  call: Call,
  model: Model,
  asked: ReadQuery,
  reach: Reach,
): Promise<ReadQuery> {
  const { settings, backend } = call;
  const query = reach.hasLiteralSearch
    ? { ...asked, where: await backend.resolveLiteralSearches(model, asked.where!) }
    : asked;
  if (!settings.hasPolicies) return query;
  const rules = await Rules.load(call, readNeeds(model, reach));
  for (const item of query.orderBy ?? []) refuseHiddenOrder(rules, model, item);

  const visible = rules.conditions(model, 'read');
  const where = visibleRows(rules, model, query.where);
  // Prisma looks a cursor up without the filter, so its position would show through.
  if (query.cursor && visible.length > 0) {
    const cursor = narrow(flattenKeys(model, query.cursor), ...visible);
    if ((await backend.count(model, cursor)) === 0) return { ...query, where: matchNone(model) };
  }
  return { ...query, where };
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

/** Prisma cannot filter the rows that an ordering looks at. */
function refuseHiddenOrder(rules: Rules, model: Model, order: OrderItem): void {
  for (const [name, value] of Object.entries(order)) {
    const field = model.field(name);
    if (field?.kind !== 'relation') continue;
    if (rules.verdict(field.target, 'read') !== true) {
      throw new RequestError(
        'FORBIDDEN',
        `You may not order by ${describeField(model, field)}, since you may not read every ${field.target.graphqlName}.`,
      );
    }
    refuseHiddenOrder(rules, field.target, value as OrderItem);
  }
}
