// `select` and `include`: what to read, and what an answer then holds.
import { getNamedType, type GraphQLField, type GraphQLObjectType } from 'graphql';
import { urlFieldName } from '../../../schema/src/definition.js';
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { relationQuery } from '../query/arguments/read-arguments.js';
import type { Spelling } from '../query/arguments/spelling.js';
import { parentColumns } from '../query/keys.js';
import { checkedTake, notNegative } from '../query/page.js';
import { badInput, pastLimit, type RequestError } from '../query/request-error.js';
import { omitOthers, type SelectedRelation, type Selection } from '../query/selection.js';
import type { Limits } from '../wire/limits.js';
import type { RestArgs } from './rest-args.js';
import { factsOf } from './types.js';
import { writerOf, type Writer } from './write-value.js';

type Field = GraphQLField<unknown, unknown>;

export interface Shape {
  selection: Selection;
  values: { name: string; property: string; write: Writer | undefined }[];
  urls: { name: string; column: Column }[];
  relations: { name: string; selected: SelectedRelation; shape: Shape }[];
  counts: SelectedRelation[];
  /** Of one row, by GraphQL's measure. */
  cost: number;
}

interface Bounds {
  limits: Limits;
  spelling: Spelling;
}

/** What the paths name under one model. */
class Level {
  /** With none named, it has all of its own. */
  named: Set<Field> | undefined;
  readonly relations = new Map<Relation, Level>();
  readonly counts = new Set<Relation>();

  constructor(
    readonly model: Model,
    readonly type: GraphQLObjectType,
  ) {}
}

export function parseShape(
  model: Model,
  type: GraphQLObjectType,
  { select, include = [], includeTake }: RestArgs,
  bounds: Bounds,
): Shape {
  if (select?.length === 0) throw badInput('select', 'needs at least one field.');
  if (includeTake !== undefined)
    checkedTake(notNegative(includeTake, 'includeTake'), bounds.spelling.maxTake!, 'includeTake');
  const root = new Level(model, type);
  for (const path of select ?? []) addPath(root, path, 'select', bounds.limits);
  for (const path of include) addPath(root, path, 'include', bounds.limits);
  // The answer's headers have these.
  const key = model.keys.find(({ columns }) => columns.every(({ hidden }) => !hidden));
  return shapeOf(
    root,
    [...(key?.columns ?? []), ...(model.version ? [model.version] : [])],
    includeTake,
    bounds,
  );
}

function addPath(root: Level, path: string, parameter: 'select' | 'include', limits: Limits): void {
  const names = path.split('.');
  let level = root;
  for (const [index, name] of names.entries()) {
    const { model, type } = level;
    const fields = type.getFields();
    const field = fields[name];
    const refuse = (problem: string): RequestError =>
      badInput(parameter, `has ${path.slice(0, 200)}, but ${problem}`);
    if (!field)
      throw refuse(
        `${type.name} has no field "${name.slice(0, 80)}". ${suggestion(name.slice(0, 80), Object.keys(fields))}`,
      );
    if (parameter === 'select') level.named ??= new Set();

    const own = model.graphqlField(name);
    const isBranch = name === '_count' || own?.kind === 'relation';
    // As in GraphQL, the route's own field counts, and so do the fields of the last relation.
    if (index + (isBranch ? 3 : 2) > limits.maxDepth)
      throw pastLimit(`${parameter} is nested deeper`, 'maxDepth', limits);

    if (name === '_count') {
      const counted = Object.keys((getNamedType(field.type) as GraphQLObjectType).getFields());
      const rest = names.slice(index + 1).join('.');
      if (rest && !counted.includes(rest))
        throw refuse(
          `${type.name} has no list "${rest.slice(0, 80)}". ${suggestion(rest.slice(0, 80), counted)}`,
        );
      for (const item of rest ? [rest] : counted)
        level.counts.add(model.graphqlField(item) as Relation);
      return;
    }
    if (own?.kind === 'relation') {
      if (!level.relations.has(own))
        level.relations.set(
          own,
          new Level(own.target, getNamedType(field.type) as GraphQLObjectType),
        );
      level = level.relations.get(own)!;
    } else if (parameter === 'include' || index < names.length - 1)
      throw refuse(
        `${type.name}.${name} is no relation.${parameter === 'include' ? ' Name it in select.' : ''}`,
      );
    else level.named!.add(field);
  }
}

function shapeOf(level: Level, extra: Column[], take: number | undefined, bounds: Bounds): Shape {
  const { model, type, named } = level;
  const fields = type.getFields();
  const needed = new Set(extra);
  const shape: Omit<Shape, 'selection'> = {
    values: [],
    urls: [],
    relations: [],
    counts: [],
    cost: 0,
  };

  for (const field of Object.values(fields)) {
    const { name } = field;
    const own = model.graphqlField(name);
    if (name === '_count' || own?.kind === 'relation' || named?.has(field) === false) continue;
    const column = own ?? model.uploads.find((item) => urlFieldName(item) === name)!;
    if (own) shape.values.push({ name, property: own.name, write: writerOf(field.type) });
    else shape.urls.push({ name, column });
    needed.add(column);
    shape.cost += factsOf(field).cost ?? 1;
  }
  for (const [relation, inner] of level.relations) {
    const own = shapeOf(inner, [], take, bounds);
    const query = relationQuery(bounds.spelling, relation, { take });
    const selected = { relation, query, selection: own.selection, key: {} };
    shape.relations.push({ name: relation.graphqlName, selected, shape: own });
    shape.cost += Math.max(
      1,
      (query.take ?? 1) * own.cost + (factsOf(fields[relation.graphqlName]!).cost ?? 0),
    );
  }
  for (const relation of level.counts) shape.counts.push({ relation, query: {}, key: {} });
  shape.cost += shape.counts.length;

  const relations = [...shape.relations.map(({ selected }) => selected), ...shape.counts];
  for (const column of relations.flatMap(({ relation }) => parentColumns(relation)))
    needed.add(column);
  return { ...shape, selection: { model, omit: omitOthers(model, needed), relations } };
}
