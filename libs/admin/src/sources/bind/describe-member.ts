// What the pages may do with a field: no more than the service, or the browser in its place, can.
import type { Column, Field } from '../../description/description.js';
import type { Argument, FieldBinding } from '../binding.js';
import { membersOf, type Member } from '../service.js';
import type { Link } from './links.js';
import type { Outline } from './outline.js';

interface Appearances {
  member: Member;
  link: Link | undefined;
  binding: FieldBinding;
  create: Member | undefined;
  update: Member | undefined;
}

const MATCHES = ['equals', 'not', 'in', 'notIn'];
const RANGES = ['lt', 'lte', 'gt', 'gte'];
const TEXTS = ['contains', 'startsWith', 'endsWith'];

export const isComparable = ({ type, list }: Member, link: Link | undefined): boolean =>
  !list && (link !== undefined || (type !== 'Json' && type !== 'Bytes'));

const mayBeEmpty = ({ nullable, required }: Member): boolean => nullable || !required;

export function describeMember(
  { list, key }: Outline,
  { member, link, binding: { source, read, filters, sort }, create, update }: Appearances,
): Field {
  const isInRows = membersOf(list.row).some(({ name }) => name === member.name);
  // Where one call gives every row, the browser filters and sorts them.
  const isLocal = !list.call.paging && isInRows && isComparable(member, link);
  const isKey = member.name === key?.name;
  const input = update ?? create;
  const base = {
    source,
    description: member.description ?? input?.description,
    // A value that an update requires cannot be cleared, whatever a read may give.
    nullable: !isKey && mayBeEmpty(member) && (update === undefined || mayBeEmpty(update)),
    readable: read !== undefined,
    create: create && (create.required ? ('required' as const) : ('optional' as const)),
    update: update !== undefined && !isKey,
  };
  if (link) {
    const writes = (given?: Member): string[] => (given ? ['connect', 'disconnect', 'set'] : []);
    return {
      ...base,
      kind: 'relation',
      name: link.name.replaceAll('.', '_'),
      target: link.target.name,
      list: member.list,
      manyToMany: member.list,
      operators: MATCHES.filter((name) => isLocal || (filters.equals && filters[name])),
      sortable: false,
      writes: { create: writes(create), update: writes(update) },
    };
  }
  const { name, type, values, isDay, validate } = member;
  return {
    ...base,
    ...{ kind: 'column', name, type, values, isDay, wrappedIn: [] },
    validate: input?.validate ?? validate,
    list: member.list && type !== 'Json',
    operators: isLocal ? localOperators(type) : remoteOperators(member, filters),
    sortable: isLocal || sort !== undefined,
  };
}

function localOperators(type: Column['type']): string[] {
  if (type === 'DateTime') return ['equals', ...RANGES];
  const more = type === 'String' ? TEXTS : type === 'Boolean' || type === 'Enum' ? [] : RANGES;
  return [...MATCHES, ...more];
}

/** A page asks for a moment by its day, which is a range. Either kind of bound can stand in for the other. */
function remoteOperators({ type }: Member, filters: Record<string, Argument>): string[] {
  const names = Object.keys(filters);
  if (type !== 'DateTime') return names;
  const has = (name: string): boolean => names.includes(name) || names.includes(`${name}e`);
  const isExact = (has('gt') && has('lt')) || filters.equals?.isDay;
  return [...(isExact ? ['equals'] : []), ...RANGES.filter((name) => has(name.slice(0, 2)))];
}
