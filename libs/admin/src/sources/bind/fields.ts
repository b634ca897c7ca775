// A resource's fields, each with the arguments that write it, filter by it and sort by it.
import type { Field } from '../../description/description.js';
import type { FieldBinding } from '../binding.js';
import type { Report } from '../report.js';
import { membersOf, type Member } from '../service.js';
import { argumentOf } from './arguments.js';
import { describeMember, isComparable } from './describe-member.js';
import { filtersOn } from './filters.js';
import { linksOf, resourceOf } from './links.js';
import type { Outline } from './outline.js';
import type { BoundCall } from './record-calls.js';
import { selectionOf, writableSelection } from './selections.js';
import { sortBy } from './sorts.js';

export interface BoundField {
  field: Field;
  binding: FieldBinding;
  /** What the service calls it, and so the options too. */
  member: Member;
}

export type Calls = Partial<Record<'one' | 'create' | 'update' | 'delete', BoundCall>>;

const distinct = (members: Member[]): Member[] =>
  members.filter(({ name }, index) => members.findIndex((one) => one.name === name) === index);

export function bindFields(
  outline: Outline,
  calls: Calls,
  all: Outline[],
  report: Report,
): BoundField[] {
  const { list, key, isSimple } = outline;
  const outputs = distinct([...membersOf(list.row), ...membersOf(calls.one?.shape)]);
  const inputs = [...(calls.create?.inputs ?? []), ...(calls.update?.inputs ?? [])];
  const links = linksOf(outline, outputs, inputs, all);
  const unlinked = inputs.filter(
    ({ name }) => !links.some(({ spellings }) => spellings.includes(name)),
  );
  const outputNames = outputs.map(({ name }) => name);
  // A list's filter has its own use for these.
  const sources = new Set(['id', 'q', 'ids', 'where']);

  const bind = (member: Member): BoundField[] => {
    const link = links.find((one) => one.member === member);
    const names = link?.spellings ?? [member.name];
    const [create, written] = [calls.create, calls.update].map((call) =>
      call?.inputs.find(({ name }) => names.includes(name)),
    );
    const readable = outputs.includes(member);
    const isTwin = links.some(({ twin }) => twin === member);
    const needsSelection = list.operation.signature && readable && member.members && !link;
    const isOthers =
      isTwin || (needsSelection && (resourceOf(member, all) ?? member.name.startsWith('_')));
    if (isOthers && !create && !written) return [];
    const writable = needsSelection && written ? writableSelection(member, written) : undefined;
    const selection = needsSelection
      ? (writable ?? selectionOf(member, (shape) => resourceOf(shape, all) !== undefined))
      : undefined;
    if (needsSelection && !selection) {
      report.leaveOut(`${outline.name}.${member.name}`, 'its value is a connection or a union');
      return [];
    }
    const update = needsSelection && !writable ? undefined : written;
    const compares = readable && isComparable(member, link);
    const binding: FieldBinding = {
      source: member.name === 'id' && key?.name === 'id' ? 'id' : freeSource(member.name, sources),
      read: readable ? (link?.read ?? [member.name]) : undefined,
      selection,
      create: create && argumentOf(create),
      update: update && argumentOf(update),
      isResent: update && (update.required || calls.update!.operation.replaces),
      filters: compares ? filtersOn(names, list.others, outputNames) : {},
      sort: compares && !link ? sortBy(member.name, list, isSimple) : undefined,
    };
    const field = describeMember(outline, { member, link, binding, create, update });
    return [{ member, binding, field }];
  };
  return distinct([...outputs, ...unlinked]).flatMap(bind);
}

/** A form takes a dot or a bracket in a name for a step into the value. */
function freeSource(name: string, taken: Set<string>): string {
  let source = name.replace(/[^\p{L}\d_]/gu, '_').replace(/^\d|^$/, '_$&');
  while (taken.has(source) || source in Object.prototype) source += '_value';
  taken.add(source);
  return source;
}
