import type { Resource } from '../../description/description.js';
import { refuseOption } from '../../option-checks.js';
import type { Binding, Call } from '../binding.js';
import type { Report } from '../report.js';
import { membersOf, type Shape } from '../service.js';
import { bindFields, type BoundField, type Calls } from './fields.js';
import { bindRole, type Outline } from './outline.js';
import { bindCount, bindRecordCall, type BoundCall } from './record-calls.js';

export interface BoundResource {
  resource: Resource;
  binding: Binding;
  fields: BoundField[];
}

export function bindResource(outline: Outline, all: Outline[], report: Report): BoundResource {
  const { name, list, key } = outline;
  const calls: Calls = {};
  for (const role of ['one', 'create', 'update', 'delete'] as const)
    calls[role] = bindRole(outline, role, report, (one) => bindRecordCall(one, role, outline));
  const count = bindRole(outline, 'count', report, (one) => bindCount(one, outline));
  checkFixed(outline, calls);
  const fields = bindFields(outline, calls, all, report);

  const withLacks = <Given extends Call>(call: Given, shape: Shape | undefined): Given => {
    const has = membersOf(shape).map((member) => member.name);
    const lacking = fields.filter(({ member }) => shape && !has.includes(member.name));
    return { ...call, lacks: lacking.map(({ field }) => field.source) };
  };
  const callOf = (bound?: BoundCall): Call | undefined =>
    bound && withLacks(bound.call, bound.shape);
  const { paging, total, search } = list.call;
  const isCounted = !paging || total !== undefined || list.operation.hasTotalHeader;
  return {
    fields,
    binding: {
      name,
      fields: fields.map(({ binding }) => binding),
      list: withLacks(list.call, list.row),
      count: isCounted ? undefined : count,
      one: callOf(calls.one),
      create: callOf(calls.create),
      update: calls.update && {
        ...callOf(calls.update)!,
        replaces: replacing(outline, calls, fields),
      },
      delete: callOf(calls.delete),
    },
    resource: {
      name,
      operations: {
        findMany: list.operation.name,
        count: isCounted ? list.operation.name : count?.operation,
        findOne: calls.one?.operation.name,
        create: calls.create?.operation.name,
        update: calls.update?.operation.name,
        delete: calls.delete?.operation.name,
      },
      inputs: {},
      searchable: !paging || search !== undefined,
      key: key && { name: key.name, parts: [{ column: key.name, input: key.name }] },
      fields: fields.map(({ field }) => field),
    },
  };
}

/** Where a PUT takes the type that a read gives, it gets back even what the description does not mention. */
function replacing(
  { list }: Outline,
  { update, one }: Calls,
  fields: BoundField[],
): NonNullable<Binding['update']>['replaces'] {
  const { replaces, args } = update!.operation;
  const { typeName } = one?.shape ?? list.row;
  if (!replaces || !typeName || args.find(({ name }) => name === 'body')?.typeName !== typeName)
    return undefined;
  const without = fields.filter(({ binding }) => !binding.update).map(({ member }) => member.name);
  return { path: ['body'], without };
}

function checkFixed({ name, list, options }: Outline, calls: Calls): void {
  const used = [list, ...Object.values(calls)].flatMap((bound) => bound?.fixedNames ?? []);
  const unused = Object.keys(options.fixed ?? {}).find((argument) => !used.includes(argument));
  if (unused === undefined) return;
  throw refuseOption(
    `resources.${name}.fixed`,
    `has "${unused}", which none of its operations takes.`,
  );
}
