// The arguments that sort a list by a field, in any of the common forms.
import type { PlainObject } from '../../../../schema/src/objects.js';
import type { FieldBinding } from '../binding.js';
import { withValue } from '../paths.js';
import { loose } from '../service.js';
import type { Leaf } from './arguments.js';
import { isSortName, type BoundList } from './list-call.js';

export function sortBy(name: string, list: BoundList, isSimple = false): FieldBinding['sort'] {
  const [ASC, DESC] = (['asc', 'desc'] as const).map((direction) =>
    sortArguments(name, direction, list, isSimple),
  );
  return ASC && DESC && { ASC, DESC };
}

function put(
  leaf: Leaf,
  value: string | undefined,
  into: PlainObject | undefined,
): PlainObject | undefined {
  return value && into ? withValue(into, leaf.path, leaf.list ? [value] : value) : undefined;
}

function sortArguments(
  name: string,
  direction: 'asc' | 'desc',
  { sort, order, others }: BoundList,
  isSimple: boolean,
): PlainObject | undefined {
  const directionOf = ({ values }: Leaf): string | undefined =>
    values?.find((value) => [direction, `${direction}ending`].includes(loose(value)));

  // orderBy: { title: ASC }
  const own = others.find((leaf) => leaf.name === name && isSortName(leaf.within.at(-1) ?? ''));
  if (own) return put(own, directionOf(own), {});
  if (!sort) return undefined;
  // sortField: "title", sortOrder: "ASC"
  if (order) {
    const field = sort.values ? sort.values.find((value) => loose(value) === loose(name)) : name;
    const word = isSimple ? direction.toUpperCase() : direction;
    return put(order, order.values ? directionOf(order) : word, put(sort, field, {}));
  }
  // sort: TITLE_ASC, or "-title". Only an enum shows which of these a service takes.
  const signed = direction === 'asc' ? name : `-${name}`;
  const joined = sort.values?.find((value) => loose(value) === loose(name) + direction);
  return put(sort, joined ?? sort.values?.find((value) => value === signed), {});
}
