// What must be known of every resource before any one's relations can be: its list, and its id.
import { suggestion } from '../../../../schema/src/suggestion.js';
import { refuseOption } from '../../option-checks.js';
import type { ResourceOptions, Role } from '../../resource-options.js';
import type { Report } from '../report.js';
import { loose, membersOf, type Candidate, type Member, type Operation } from '../service.js';
import { Misfit } from './arguments.js';
import { bindList, type BoundList } from './list-call.js';

export interface Mapped extends Candidate {
  options: ResourceOptions;
  /** The options name it, so a list that does not fit is an error. */
  isAskedFor: boolean;
}

export interface Outline extends Mapped {
  list: BoundList;
  key?: Member;
}

/** The first operation that fits. One that the options chose must. */
export function bindRole<Bound>(
  { name, operations, options, isAskedFor }: Mapped,
  role: Role,
  report: Report,
  bind: (operation: Operation) => Bound,
): Bound | undefined {
  const problems = new Map<string, string>();
  for (const operation of operations[role] ?? []) {
    try {
      return bind(operation);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      problems.set(operation.name, error.message.replace(/\.$/, ''));
    }
  }
  for (const [operation, problem] of problems) {
    if (options[role] || (isAskedFor && role === 'list'))
      throw refuseOption(`resources.${name}.${role}`, `is ${operation}, which ${problem}.`);
    report.leaveOut(operation, `it ${problem}`);
  }
  return undefined;
}

export function outlineOf(mapped: Mapped, report: Report): Outline | undefined {
  const { name, options, operations, isSimple, isAskedFor } = mapped;
  const list = bindRole(mapped, 'list', report, (one) => bindList(one, name, options, isSimple));
  if (list) return { ...mapped, list, key: keyOf(mapped, list) };
  if (isAskedFor) throw refuseOption(`resources.${name}`, 'must name its list operation.');
  for (const operation of Object.values(operations).flat())
    if (!report.mentions(operation.name))
      report.leaveOut(operation.name, `nothing lists the records of ${name}`);
  return undefined;
}

/** Whether a field is called as ids are, so that an argument called `id` means it. */
export function isIdName(name: string, resource: string): boolean {
  return ['id', `${loose(resource)}id`, 'uuid'].includes(loose(name));
}

function keyOf({ name, options, operations }: Mapped, { row }: BoundList): Member | undefined {
  const fields = membersOf(row).filter(({ type, list }) => type !== 'Json' && !list);
  const named = (wanted: string): Member | undefined => fields.find((one) => one.name === wanted);
  if (options.id) {
    if (named(options.id)) return named(options.id);
    const hint = suggestion(
      options.id,
      fields.map((one) => one.name),
    );
    throw refuseOption(`resources.${name}.id`, `is "${options.id}", which its rows lack. ${hint}`);
  }
  // As in `DELETE /users/{username}`.
  const addressed = [...(operations.delete ?? []), ...(operations.one ?? [])].flatMap(
    ({ args }) => {
      const needed = args
        .flatMap((arg) => (arg.isEnvelope ? membersOf(arg) : arg))
        .filter((arg) => arg.required && !Object.hasOwn(options.fixed ?? {}, arg.name));
      return (needed.length === 1 && named(needed[0]!.name)) || [];
    },
  );
  return addressed[0] ?? named('id') ?? fields.find((one) => isIdName(one.name, name));
}
