// The draft of a model that is described on the command line, beside those that a schema has.
import { InputError } from '../../../input/src/input-error.js';
import type { ScalarName } from '../../../schema/src/definition.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import {
  Draft,
  isEnum,
  type DraftColumn,
  type DraftEnum,
  type DraftModel,
} from '../draft/draft.js';
import { fitsType, isPattern } from '../draft/fit-provider.js';
import { isReservedField } from '../draft/names.js';
import { pairLinks, type Link } from '../draft/pair-links.js';
import type { Block } from '../schema/schema-files.js';
import type { FieldSpec } from './field-spec.js';

const NUMBERS: string[] = ['Int', 'BigInt', 'Float', 'Decimal'];
const SCALARS = [...NUMBERS, 'String', 'Boolean', 'DateTime', 'Json', 'Bytes'];
const UPLOAD = 'Upload';
const CALLS: Record<string, string[]> = { DateTime: ['now'], String: ['uuid', 'cuid'] };

const refuse = ({ name }: FieldSpec, problem: string): InputError =>
  new InputError(`The field ${name} ${problem}`);

export function draftModel(name: string, specs: FieldSpec[], blocks: Block[]): Draft {
  const draft = new Draft();
  const model = draft.addModel(name, '');
  const links: Link[] = [];
  for (const [index, spec] of specs.entries()) {
    if (specs.findIndex((other) => other.name.toLowerCase() === spec.name.toLowerCase()) < index)
      throw refuse(spec, 'is given twice.');
    if (isReservedField(spec.name))
      throw refuse(spec, 'has the name of an operator of filters. Choose another.');
    const block = blocks.find(
      (item) => item.name === spec.type && (item.kind === 'model' || item.kind === 'enum'),
    );
    if (spec.type === name || block?.kind === 'model') {
      const target =
        draft.models.find((item) => item.name === spec.type) ?? existingModel(draft, block!);
      links.push(toLink(spec, model, target));
    } else if (spec.type === UPLOAD && !block) model.columns.push(toUpload(spec));
    else model.columns.push(toColumn(spec, typeOf(spec, model, block, blocks)));
  }
  model.id = model.columns.filter((column) => column.name === 'id');
  pairLinks(draft, links);
  return draft;
}

function typeOf(
  spec: FieldSpec,
  model: DraftModel,
  block: Block | undefined,
  blocks: Block[],
): DraftColumn['type'] {
  if (spec.values) return { name: `${model.name} ${spec.name}`, values: spec.values };
  if (block) return existingEnum(block);
  if (SCALARS.includes(spec.type)) return spec.type as ScalarName;
  const known = blocks
    .filter(({ kind }) => kind === 'model' || kind === 'enum')
    .map(({ name }) => name);
  throw refuse(
    spec,
    `has the type ${spec.type}, which the schema does not have. If it is a model, add that first. ${suggestion(spec.type, [...SCALARS, UPLOAD, ...known])}`,
  );
}

function toColumn(spec: FieldSpec, type: DraftColumn['type']): DraftColumn {
  const { name, list, unique, indexed, bounds, pattern, default: given } = spec;
  const isNumber = NUMBERS.includes(type as string);
  const isLength = (value = 0): boolean => Number.isInteger(value) && value >= 0;
  if (bounds && !isNumber && !(type === 'String' && isLength(bounds.min) && isLength(bounds.max)))
    throw refuse(spec, 'has bounds, which are for a number, or for the length of a String.');
  if (pattern && (type !== 'String' || !isPattern(pattern)))
    throw refuse(spec, 'has a pattern, which must be a valid one on a String.');
  if ((unique || indexed || name === 'id') && (list || type === 'Json'))
    throw refuse(spec, 'is a list or Json, and so cannot be a key or have an index.');
  return {
    name,
    type,
    list,
    unique,
    indexed,
    optional: !spec.required && given === undefined,
    validate: isNumber ? bounds : { minLength: bounds?.min, maxLength: bounds?.max, pattern },
    default: given === undefined ? undefined : defaultOf(spec, type, given),
  };
}

function toUpload(spec: FieldSpec): DraftColumn {
  if (spec.list) throw refuse(spec, 'is a list of files. Give them a model, with one Upload each.');
  if (spec.name === 'id') throw refuse(spec, 'is an Upload, which cannot be an id.');
  if (spec.bounds ?? spec.pattern ?? spec.default !== undefined)
    throw refuse(
      spec,
      'is an Upload, which has no bounds, pattern or default. Set its size and types in the schema.',
    );
  return { ...toColumn(spec, 'String'), isUpload: true };
}

function defaultOf(
  spec: FieldSpec,
  type: DraftColumn['type'],
  text: string,
): DraftColumn['default'] {
  if (spec.list) throw refuse(spec, 'is a list, which cannot have a default here.');
  const call = isEnum(type)
    ? undefined
    : CALLS[type]?.find((name) => text === `${name}()` || (text === name && type !== 'String'));
  if (call) return { call: call as 'now' };
  const value = type === 'Boolean' || type === 'Json' ? parsedJson(text) : text;
  if (fitsType(type, value)) return { value };
  throw refuse(
    spec,
    `has the default "${text}", which is not ${isEnum(type) ? `one of ${type.values.join(', ')}` : `of the type ${type}`}.`,
  );
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function toLink(spec: FieldSpec, model: DraftModel, target: DraftModel): Link {
  const { name, list, required, unique } = spec;
  if (spec.bounds ?? spec.pattern ?? spec.default !== undefined)
    throw refuse(spec, 'is a relation, which has no bounds, pattern or default.');
  if (list && unique) throw refuse(spec, 'is a list, which cannot be unique.');
  return { model, name, target, list, unique, optional: !required, key: list ? 'many' : 'here' };
}

function existingEnum({ name, entries }: Block): DraftEnum {
  return { name, exists: true, values: entries.map((entry) => entry.name).filter(Boolean) };
}

/** Of its columns, a relation needs only the id. */
function existingModel(draft: Draft, { name, entries, file, start }: Block): DraftModel {
  const compound = entries
    // The brackets of a list of one may be left out.
    .map(({ code }) =>
      /^@@id\s*\((?:[^[]*\[([^\]]*)\]|\s*(?:fields\s*:\s*)?(\w+)\s*[,)])/.exec(code),
    )
    .map((match) => match?.[1] ?? match?.[2])
    .find(Boolean);
  const names = compound?.match(/(?<=^|,)\s*\w+/g)?.map((item) => item.trim());
  const fields =
    names?.flatMap((item) => entries.filter((entry) => entry.name === item)) ??
    entries.filter(({ code }) => /\s@id\b/.test(code));
  if (fields.length === 0)
    throw new InputError(
      `${file.path}:${start + 1}: ${name} has no @id for a relation to refer to.`,
    );
  if (entries.some(({ code }) => /^@@ignore\b/.test(code)))
    throw new InputError(
      `${file.path}:${start + 1}: ${name} has @@ignore, so no relation can refer to it.`,
    );
  const id = fields.map(({ name: field, type, code }): DraftColumn => ({
    name: field,
    type: SCALARS.includes(type) ? (type as ScalarName) : { name: type, values: [], exists: true },
    nativeType: /\s(@\w+\.\w+(\([^)]*\))?)/.exec(code)?.[1],
  }));
  return draft.addModel(name, file.path, {
    columns: id,
    id,
    existingFields: entries.map((entry) => entry.name),
  });
}
