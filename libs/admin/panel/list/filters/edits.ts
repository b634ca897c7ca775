// Adding, changing and removing one filter of a list.
import type { Condition, Operand } from './conditions.js';
import { isBlank, type ListQuery } from './list-query.js';

type Filtering = Pick<ListQuery, 'filter' | 'shown'>;

/** Nothing, where no control could show this value. */
export function conditionAt(
  groups: Condition[][],
  key: string,
  value: unknown,
): Condition | undefined {
  return groups
    .flat()
    .find(
      ({ key: own, operand, fixed }) =>
        own === key && (operand ? canHold(operand, value) : fixed === value),
    );
}

function canHold({ kind, many }: Operand, value: unknown): boolean {
  if (isBlank(value) || kind === 'json') return true;
  const isPlain = (item: unknown): boolean =>
    typeof item !== 'object' && (kind !== 'day' || many || !String(item).includes('T'));
  return Array.isArray(value) ? many && value.every(isPlain) : !many && isPlain(value);
}

export function without({ filter, shown }: Filtering, key: string): Filtering {
  return {
    filter: Object.fromEntries(Object.entries(filter).filter(([name]) => name !== key)),
    shown: shown.filter((name) => name !== key),
  };
}

/** In the place of `replaced`, and with as much of its value as fits. */
export function withCondition(
  current: Filtering,
  { key, operand, fixed }: Condition,
  replaced?: Condition,
): Filtering {
  if (!replaced)
    return { filter: { ...current.filter, [key]: fixed }, shown: [...current.shown, key] };
  const before = current.filter[replaced.key];
  const items = [before].flat().filter((item) => !isBlank(item));
  const isAlike = operand && operand.kind === replaced.operand?.kind;
  const kept = operand?.many ? items : replaced.operand?.many ? items[0] : before;
  return {
    filter: { ...without(current, replaced.key).filter, [key]: isAlike ? kept : fixed },
    shown: current.shown.map((name) => (name === replaced.key ? key : name)),
  };
}
