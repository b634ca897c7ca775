// The operations on one record, and the count.
import type { Binding, Call } from '../binding.js';
import { loose, membersOf, type Member, type Operation, type Shape } from '../service.js';
import { argumentOf, Arguments, Misfit, type Leaf, type Opens } from './arguments.js';
import { listOpener } from './list-call.js';
import { isIdName, type Outline } from './outline.js';
import { isNumber, recordIn, totalIn, verdictIn } from './results.js';

export interface BoundCall {
  operation: Operation;
  call: Call;
  /** The record that it gives. */
  shape?: Shape;
  /** The arguments that a form may fill in. */
  inputs: Leaf[];
  fixedNames: string[];
}

const WRAPPERS = /^(data|patch|input|attributes|changes|set)$/;

export function bindRecordCall(
  operation: Operation,
  role: 'one' | 'create' | 'update' | 'delete',
  outline: Outline,
): BoundCall {
  const { key, list, options } = outline;
  if (!key) throw new Misfit(`is for ${outline.name}, whose id is not known. \`id\` can name it`);
  const names = membersOf(list.row).map(({ name }) => name);
  const args = new Arguments(operation, recordOpener(outline.name, names), options.fixed);
  const id =
    role === 'create'
      ? undefined
      : (takeId(args, role, outline, names) ?? idInBody(operation, outline));
  if (!id && role !== 'create')
    throw new Misfit(`has no argument for the ${key.name} of one ${outline.name}`);

  const isInput = ({ path, name, isNeeded }: Leaf): boolean => {
    if (operation.signature) return name !== 'clientMutationId';
    return path[0] === 'body' ? path.length > 1 : isNeeded;
  };
  const hasForm = role === 'create' || role === 'update';
  const inputs = hasForm ? args.free.filter(isInput) : [];
  if (hasForm && inputs.length === 0) throw new Misfit('takes no described fields');
  for (const input of inputs) args.take((leaf) => leaf === input);

  const { result } = operation;
  const record = recordIn(result, list.row, key.name);
  // An HTTP answer that is not described is most likely the record.
  const isUndescribed = !operation.signature && !result?.members;
  if (role === 'one' && !record && !isUndescribed) throw new Misfit(`gives no ${outline.name}`);
  const isBareId = role === 'create' && result && (isNumber(result) || result.typeName === 'ID');
  const base = args.call();
  // A form that is left blank still sends its body.
  const hasBody = !operation.signature && inputs.some(({ path }) => path[0] === 'body');
  const call = {
    ...base,
    preset: { ...(hasBody && { body: {} }), ...base.preset },
    ...(role !== 'one' && record?.path.length !== 0 && verdictIn(result)),
    id: id && argumentOf(id),
    record: record?.path ?? (isUndescribed && !isBareId ? [] : undefined),
    bareId: isBareId ? [] : undefined,
  };
  return { operation, call, shape: record?.shape, inputs, fixedNames: args.fixedNames };
}

/** An object that is one field's value stays whole, however like the record it is. */
function recordOpener(resource: string, fields: string[]): Opens {
  const isWrapper = (name: string): boolean =>
    WRAPPERS.test(loose(name)) || loose(name).startsWith(loose(resource));
  const holdsFields = (member: Member): boolean =>
    membersOf(member).some(
      ({ name, members }) =>
        fields.includes(name) || isIdName(name, resource) || (members && isWrapper(name)),
    );
  return (member, within) =>
    !fields.includes(member.name) &&
    holdsFields(member) &&
    (within.length === 0 || isWrapper(member.name));
}

/** An argument is never taken for the id if it may stand for another of the record's fields. */
function takeId(
  args: Arguments,
  role: string,
  { key, name }: Outline,
  fields: string[],
): Leaf | undefined {
  const hasOtherId = !isIdName(key!.name, name) && fields.some((field) => isIdName(field, name));
  const isKeyName = (leaf: Leaf): boolean =>
    [loose(key!.name), loose(name + key!.name)].includes(loose(leaf.name));
  const isAnother = (leaf: Leaf): boolean =>
    fields.includes(leaf.name) || (hasOtherId && /id$/i.test(leaf.name));
  const take = (test: (leaf: Leaf) => boolean): Leaf | undefined =>
    args.take((leaf) => !leaf.members && (isKeyName(leaf) || !isAnother(leaf)) && test(leaf));
  const needed = args.free.filter(({ isNeeded }) => isNeeded);
  const inPath = needed.findLast(({ isInPath }) => isInPath);
  return inPath
    ? take((leaf) => leaf === inPath)
    : (take((leaf) => leaf.isNeeded && isKeyName(leaf)) ??
        take((leaf) => isKeyName(leaf) || isIdName(leaf.name, name)) ??
        take((leaf) => role !== 'update' && needed.length === 1 && leaf.isNeeded));
}

/** `PUT /pets` takes a whole record, and so its id, even where the schema marks that `readOnly`. */
function idInBody({ args, replaces }: Operation, { key, list }: Outline): Leaf | undefined {
  const [path, body] = ['path', 'body'].map((name) => args.find((arg) => arg.name === name));
  const takesRecord = body?.isEnvelope && body.typeName && body.typeName === list.row.typeName;
  if (!replaces || !takesRecord || membersOf(path).length > 0) return undefined;
  return { ...key!, path: ['body', key!.name], within: [], isNeeded: true, isInPath: false };
}

export function bindCount(
  operation: Operation,
  { list, options }: Outline,
): NonNullable<Binding['count']> {
  const total = totalIn(operation.result);
  if (!total) throw new Misfit('gives no number');
  const args = new Arguments(operation, listOpener(list.row), options.fixed);
  return { ...args.call(), total, accepts: args.free.map(({ path }) => path.join('.')) };
}
