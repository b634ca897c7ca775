// Prisma's `select`, `include` and `omit`: what to read, and what a result then holds.
import type { Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import type { Backend } from '../backend/backend.js';
import { filterQuery, relationQuery } from '../query/arguments/read-arguments.js';
import { fieldNamed, PRISMA_SPELLING, sent } from '../query/arguments/spelling.js';
import { parentColumns } from '../query/keys.js';
import { badInput } from '../query/request-error.js';
import type { Omissions, Row } from '../query/row.js';
import { omitOthers, type SelectedRelation, type Selection } from '../query/selection.js';

export interface Shape {
  selection: Selection;
  /** The columns, and the fields that the client adds, that a result has. */
  fields: string[];
  relations: { selected: SelectedRelation; shape: Shape }[];
  counts: SelectedRelation[] | undefined;
}

const ROW_ARGUMENTS = ['where', 'select', 'include', 'omit', 'relationLoadStrategy'];
export const LIST_ARGUMENTS = [...ROW_ARGUMENTS, 'orderBy', 'cursor', 'take', 'skip', 'distinct'];

/** A misspelled `where` would otherwise match every row. */
export function onlyAccepted(args: unknown, accepted: string[], prefix: string): PlainObject {
  const given = sent(args, prefix.slice(0, -1) || 'The argument');
  for (const [name] of given) {
    if (!accepted.includes(name))
      throw badInput(prefix + name, `is not an argument here. ${suggestion(name, accepted)}`);
  }
  return Object.fromEntries(given);
}

export function parseShape(
  backend: Backend,
  model: Model,
  args: PlainObject,
  prefix: string,
): Shape {
  const { select, include, omit } = args;
  if (select && (include ?? omit))
    throw badInput(
      `${prefix}select`,
      `cannot stand beside ${include ? 'include' : 'omit'}. Keep one of them.`,
    );
  const path = prefix + (select ? 'select' : 'include');
  const added = backend.addedFields(model);
  const omitted = backend.omittedColumns(model);
  const fields = select ? [] : defaultFields(model, added, omitted, omit ?? {}, `${prefix}omit`);
  const relations: Shape['relations'] = [];
  let counts: Shape['counts'];

  for (const [name, value] of sent(select ?? include ?? {}, path)) {
    const at = `${path}.${name}`;
    if (!value) continue;
    if (name === '_count') counts = parseCounts(model, value, at);
    else if (select && added.includes(name)) fields.push(name);
    else {
      const field = fieldNamed(PRISMA_SPELLING, model, name, at);
      if (field.kind === 'relation') relations.push(parseRelation(backend, field, value, at));
      else if (select || field.composite || field.derived) fields.push(name);
      else throw badInput(at, 'is a column. Only relations can be included.');
    }
  }

  const selected = [...relations.map((item) => item.selected), ...(counts ?? [])];
  const columns = [...model.columns, ...model.derived].filter(({ name }) => fields.includes(name));
  const needed = new Set([
    ...columns,
    ...selected.flatMap(({ relation }) => parentColumns(relation)),
  ]);
  const restored = fields.filter((name) => omitted[name]).map((name) => [name, false] as const);
  const omissions = { ...omitOthers(model, needed), ...Object.fromEntries(restored) };
  return { selection: { model, omit: omissions, relations: selected }, fields, relations, counts };
}

/** A hidden column is as one that the client omits: it comes only when it is named. */
function defaultFields(
  model: Model,
  added: string[],
  omitted: Omissions,
  omit: unknown,
  path: string,
): string[] {
  const names = [...new Set([...model.columns.map(({ name }) => name), ...added])];
  const given = new Map(sent(omit, path));
  for (const name of given.keys())
    if (!names.includes(name))
      throw badInput(`${path}.${name}`, `is not a column of ${model.name}.`);
  return names.filter(
    (name) => !(given.get(name) ?? (omitted[name] === true || model.column(name)?.hidden)),
  );
}

function parseRelation(
  backend: Backend,
  relation: Relation,
  input: unknown,
  path: string,
): Shape['relations'][number] {
  const args =
    input === true
      ? {}
      : onlyAccepted(input, relation.list ? LIST_ARGUMENTS : ROW_ARGUMENTS, `${path}.`);
  const shape = parseShape(backend, relation.target, args, `${path}.`);
  const query = relationQuery(PRISMA_SPELLING, relation, args);
  return { selected: { relation, query, selection: shape.selection, key: new ShapeKey() }, shape };
}

function parseCounts(model: Model, input: unknown, path: string): SelectedRelation[] {
  const lists = model.relations.filter(({ list }) => list);
  const { select } = input === true ? {} : onlyAccepted(input, ['select'], `${path}.`);
  const wanted = select
    ? sent(select, `${path}.select`)
    : lists.map(({ name }) => [name, true] as const);
  return wanted.flatMap(([name, value]) => {
    const at = `${path}.select.${name}`;
    const relation = lists.find((item) => item.name === name);
    if (!relation) throw badInput(at, `is not a list relation of ${model.name}.`);
    if (!value) return [];
    const args = value === true ? {} : onlyAccepted(value, ['where'], `${at}.`);
    return {
      relation,
      query: filterQuery(PRISMA_SPELLING, relation.target, args),
      key: new ShapeKey(),
    };
  });
}

/** Marks a relation as a shape's, and holds its value for each parent. */
export class ShapeKey {
  readonly values = new Map<Row, unknown>();
  readonly failures = new Map<Row, unknown>();
}
