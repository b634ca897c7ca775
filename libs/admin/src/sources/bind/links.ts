// Which fields refer to another resource.
import pluralize from 'pluralize';
import { suggestion } from '../../../../schema/src/suggestion.js';
import { refuseOption } from '../../option-checks.js';
import type { Path } from '../binding.js';
import { loose, type Member, type Shape } from '../service.js';
import { isIdName, type Outline } from './outline.js';

export interface Link {
  /** As the page calls it: `author`, for `author_id`. */
  name: string;
  target: Outline;
  member: Member;
  read: Path;
  /** The names that an argument may have for it. */
  spellings: string[];
  /** The object beside a foreign key, which says nothing more. */
  twin?: Member;
}

export function resourceOf({ typeName, members }: Shape, all: Outline[]): Outline | undefined {
  return members && typeName ? all.find(({ list }) => list.row.typeName === typeName) : undefined;
}

/** `inputs` are the arguments of its writes. */
export function linksOf(
  outline: Outline,
  members: Member[],
  inputs: Member[],
  all: Outline[],
): Link[] {
  const references = new Map(Object.entries(outline.options.references ?? {}));
  const targets = all.filter(({ key }) => key);
  checkReferences(outline, members, targets);
  const isTaken = (name: string): boolean => members.some((one) => one.name === name);

  const byKey = members.flatMap((member): Link[] => {
    if (member.type === 'Json' || member.name === outline.key?.name) return [];
    const [, stem = ''] = /^(.+?)(_ids?|Ids?|IDs?)$/.exec(member.name) ?? [];
    const name = member.list && stem ? pluralize(stem) : stem;
    const twin = members.find((one) => loose(one.name) === loose(name) && resourceOf(one, all));
    const guessed = twin
      ? resourceOf(twin, targets)
      : targets.find((one) => loose(one.name) === loose(stem));
    // `userId` does not hold what a user is addressed by, if that is a name.
    const target =
      targets.find((one) => one.name === references.get(member.name)) ??
      (guessed && !member.list && isIdName(guessed.key!.name, guessed.name) ? guessed : undefined);
    if (!target) return [];
    const shown = name && (twin || !isTaken(name)) ? name : member.name;
    return [{ name: shown, target, member, read: [member.name], spellings: [member.name], twin }];
  });

  const byObject = members.flatMap((member): Link[] => {
    const target = resourceOf(member, targets);
    const { name, list } = member;
    const key = target?.key!.name ?? '';
    if (!target || byKey.some(({ twin }) => twin === member)) return [];
    // One that is written as an object is a value of the record's own.
    if (inputs.some((input) => input.name === name && input.type === 'Json')) return [];
    const stem = list ? pluralize.singular(name) : name;
    const endings = [key, ...(isIdName(key, target.name) ? ['id'] : [])];
    const wanted = [name, ...endings.map((end) => stem + end + (list ? 's' : ''))].map(loose);
    const spellings = [...inputs, ...outline.list.others]
      .map((input) => input.name)
      .filter((input) => wanted.includes(loose(input)) && (input === name || !isTaken(input)));
    const isWritten = inputs.some((input) => spellings.includes(input.name));
    return list && !isWritten ? [] : [{ name, target, member, read: [name, key], spellings }];
  });
  return [...byKey, ...byObject];
}

function checkReferences({ name, options }: Outline, members: Member[], targets: Outline[]): void {
  const fields = members.filter(({ type }) => type !== 'Json').map((one) => one.name);
  const names = targets.map((one) => one.name);
  for (const [field, target] of Object.entries(options.references ?? {})) {
    const place = `resources.${name}.references`;
    if (!fields.includes(field))
      throw refuseOption(
        place,
        `names "${field}", which is no field that can hold an id. ${suggestion(field, fields)}`,
      );
    if (!names.includes(target))
      throw refuseOption(
        place,
        `names "${target}", which is no resource with an id. ${suggestion(target, names)}`,
      );
  }
}
