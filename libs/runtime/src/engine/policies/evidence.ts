// The places where a rule is satisfied by a row that refers to another, as a membership refers to
// its team. Whoever can write such a row could write their own right.
import type { Model, Relation } from '../../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { LOGICAL_OPERATORS, narrow, nestable, type Filter } from '../../query/filter.js';

export interface Evidence {
  relation: Relation;
  operator: string;
  /** What the related row must match, as the rule gave it. */
  given: Filter;
  /** The same, with the places inside it replaced. */
  inner: Filter;
}

/** Gives the filter with each such place replaced. */
export function mapEvidence(
  model: Model,
  where: Filter,
  replace: (evidence: Evidence) => Filter,
  isWanted = true,
): Filter {
  const kept: PlainObject = {};
  const conditions: Filter[] = [];
  for (const [name, value] of Object.entries(where)) {
    const field = model.field(name);
    if (LOGICAL_OPERATORS.has(name)) {
      const wanted = name === 'NOT' ? !isWanted : isWanted;
      kept[name] = toArray(value as Filter[]).map((item) =>
        mapEvidence(model, item, replace, wanted),
      );
    } else if (field?.kind === 'relation') {
      const operators = Object.entries((value ?? { is: null }) as Record<string, Filter | null>);
      for (const [operator, filter] of operators)
        conditions.push(mapRelation(field, operator, filter, replace, isWanted));
    } else kept[name] = value;
  }
  return narrow(kept, ...conditions);
}

function mapRelation(
  relation: Relation,
  spelled: string,
  filter: Filter | null,
  replace: (evidence: Evidence) => Filter,
  isWanted: boolean,
): Filter {
  const operator = filter ? spelled : spelled === 'is' ? 'isNot' : 'is';
  const asksForRow = operator === 'some' || operator === 'is';
  const given = filter ?? {};
  const wanted = asksForRow || operator === 'every' ? isWanted : !isWanted;
  const inner = mapEvidence(relation.target, given, replace, wanted);
  const isEvidence = asksForRow === isWanted && !(relation.holdsKey && relation.join);
  return isEvidence
    ? replace({ relation, operator, given, inner })
    : { [relation.name]: { [spelled]: filter && inner } };
}

export function evidenceIn(model: Model, where: Filter): Evidence[] {
  const all: Evidence[] = [];
  mapEvidence(model, where, (evidence) => (all.push(evidence), {}));
  return all;
}

/** The condition of a place, as it is if the related rows that match `ignored` are not there. */
export function conditionOf({ relation, operator, inner }: Evidence, ignored?: Filter): Filter {
  const { name, target } = relation;
  if (!ignored)
    return Object.keys(inner).length === 0 && !relation.list
      ? { [name]: { [operator === 'is' ? 'isNot' : 'is']: null } }
      : { [name]: { [operator]: inner } };
  const rest =
    operator === 'every'
      ? { OR: [nestable(target, inner), ignored] }
      : narrow(inner, { NOT: [ignored] });
  return { [name]: { [operator]: rest } };
}
