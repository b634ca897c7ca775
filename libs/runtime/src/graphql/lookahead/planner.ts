// Turns what a GraphQL field selects into what to read: which columns, and which relations under them.
import {
  getArgumentValues,
  getNamedType,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
} from 'graphql';
import type { Column, Model } from '../../../../schema/src/model.js';
import {
  omitOthers,
  withDerived,
  type SelectedRelation,
  type Selection,
} from '../../query/selection.js';
import { aggregateSelection } from '../aggregate-selection.js';
import { notesOf } from '../field-notes.js';
import { apiSpelling, type Host } from '../host.js';
import { selectedFields } from '../selected-fields.js';
import { connectionParts, nodeTypeOf } from './connection-parts.js';
import type { GeneratedFields } from './generated-fields.js';
import { selectRelation } from './select-relation.js';

/** Fragments can make a small document stand for a huge tree. Past this, fields load as they are reached. */
export const MAX_RELATIONS = 500;

export class Planner {
  // By a node of the document, so an entry lasts as long as the server's own bounded cache keeps that.
  private readonly cache = new WeakMap<FieldNode, { operation: unknown; selection: Selection }>();

  constructor(
    private readonly fields: GeneratedFields,
    private readonly host: Host,
  ) {}

  /** For a field that gives rows of a model, or a connection of them. */
  selectionOf(info: GraphQLResolveInfo): Selection | undefined {
    const type = getNamedType(info.returnType) as GraphQLObjectType;
    const model = this.fields.modelOf(type) ?? this.fields.modelOf(nodeTypeOf(type));
    if (!model) return undefined;

    const { fieldNodes, operation } = info;
    // Which nodes are merged into one field may itself depend on a variable.
    const key = fieldNodes.length === 1 ? fieldNodes[0] : undefined;
    const cached = key && this.cache.get(key);
    if (cached?.operation === operation) return cached.selection;

    let readsVariables = false;
    const variableValues = new Proxy(info.variableValues, {
      get: (values, name) => ((readsVariables = true), values[name as string]),
      getOwnPropertyDescriptor: (values, name) => (
        (readsVariables = true),
        Reflect.getOwnPropertyDescriptor(values, name)
      ),
    });
    const selection = this.select(model, type, fieldNodes, { ...info, variableValues });
    if (key && !readsVariables) this.cache.set(key, { operation, selection });
    return selection;
  }

  private select(
    model: Model,
    type: GraphQLObjectType,
    parents: readonly FieldNode[],
    info: GraphQLResolveInfo,
    budget = { relations: MAX_RELATIONS },
  ): Selection {
    const spelling = apiSpelling(this.host.settings(model.schema));
    const needed = new Set<Column>();
    const relations: SelectedRelation[] = [];
    const nodeType = this.fields.modelOf(type) ? undefined : nodeTypeOf(type);
    const connection = nodeType && connectionParts(type, parents, info);
    let needsAll = connection?.showsRows ?? false;

    const visit = (owner: GraphQLObjectType, selection: readonly FieldNode[]): void => {
      for (const nodes of selectedFields(selection, owner, info)) {
        const field = owner.getFields()[nodes[0].name.value];
        if (!field) continue;
        const generated = this.fields.get(field);
        const inner = getNamedType(field.type) as GraphQLObjectType;
        const { needs } = notesOf(field);
        if (needs) for (const name of needs) needed.add(model.column(name));
        else if (generated?.kind === 'column') needed.add(generated.column);
        else if (generated?.kind === 'counts') visit(inner, nodes);
        else if (!generated || budget.relations-- <= 0) needsAll = true;
        else {
          const { relation, kind } = generated;
          const args = getArgumentValues(field, nodes[0], info.variableValues);
          const rows =
            kind === 'rows' ? this.select(relation.target, inner, nodes, info, budget) : undefined;
          const own = { ...info, fieldNodes: nodes, returnType: field.type };
          const aggregates =
            kind === 'aggregate' ? aggregateSelection(relation.target, own).aggregates : undefined;
          relations.push(selectRelation(spelling, relation, nodes, args, rows, aggregates));
        }
      }
    };
    for (const nodes of connection?.rows ?? [parents]) visit(nodeType ?? type, nodes);

    const omit = needsAll ? withDerived(model, needed, undefined) : omitOthers(model, needed);
    return Object.freeze({
      model,
      omit: omit && Object.freeze(omit),
      relations: Object.freeze(relations),
      extras: connection?.extras,
    });
  }
}
