// Turns a selection into what to read: which columns, and which relations under them.
import {
  getArgumentValues,
  getNamedType,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
} from 'graphql';
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { selectedFields } from '../graphql/selection.js';
import { parentColumns } from '../loading/fetch-related.js';
import { flags } from '../loading/keys.js';
import type { PlainFields } from './plain-fields.js';

export interface Plan {
  model: Model;
  /** The columns that nothing will read, as Prisma's `omit`. Absent where a hand-written field may read any. */
  unneeded: PlainObject | undefined;
  steps: Step[];
}

export interface Step {
  relation: Relation;
  nodes: FieldNode[];
  args: PlainObject;
  /** What to read of the related rows. A count has none. */
  plan?: Plan;
}

/** Fragments can make a small document stand for a huge tree. Past this, fields load as they are reached. */
const MAX_STEPS = 500;

export class Planner {
  // By a node of the document, so an entry lasts as long as the server's own bounded cache keeps that.
  private readonly cache = new WeakMap<FieldNode, { operation: unknown; plan: Plan }>();

  constructor(private readonly fields: PlainFields) {}

  /** The plan for a field that gives rows of a model. */
  planFor(info: GraphQLResolveInfo): Plan | undefined {
    const type = getNamedType(info.returnType) as GraphQLObjectType;
    const model = this.fields.modelOf(type);
    if (!model) return undefined;

    const { fieldNodes, operation } = info;
    // Which nodes are merged into one field may itself depend on a variable.
    const key = fieldNodes.length === 1 ? fieldNodes[0] : undefined;
    const cached = key && this.cache.get(key);
    if (cached?.operation === operation) return cached.plan;

    let readsVariables = false;
    const variableValues = new Proxy(info.variableValues, {
      get: (values, name) => ((readsVariables = true), values[name as string]),
      getOwnPropertyDescriptor: (values, name) => (
        (readsVariables = true),
        Reflect.getOwnPropertyDescriptor(values, name)
      ),
    });
    const plan = this.planRows(model, type, fieldNodes, { ...info, variableValues });
    if (key && !readsVariables) this.cache.set(key, { operation, plan });
    return plan;
  }

  planRows(
    model: Model,
    type: GraphQLObjectType,
    parents: readonly FieldNode[],
    info: GraphQLResolveInfo,
    budget = { steps: MAX_STEPS },
  ): Plan {
    const needed = new Set<Column>();
    const steps: Step[] = [];
    let needsAll = false;

    const visit = (owner: GraphQLObjectType, selection: readonly FieldNode[]): void => {
      for (const nodes of selectedFields(selection, owner, info)) {
        const field = owner.getFields()[nodes[0].name.value];
        if (!field) continue;
        const plain = this.fields.get(field);
        const inner = getNamedType(field.type) as GraphQLObjectType;
        if (plain?.kind === 'column') needed.add(plain.column);
        else if (plain?.kind === 'counts') visit(inner, nodes);
        else if (!plain || budget.steps-- <= 0) needsAll = true;
        else {
          const { relation } = plain;
          for (const column of parentColumns(relation)) needed.add(column);
          const plan =
            plain.kind === 'rows'
              ? this.planRows(relation.target, inner, nodes, info, budget)
              : undefined;
          steps.push({
            relation,
            nodes,
            args: getArgumentValues(field, nodes[0], info.variableValues),
            plan,
          });
        }
      }
    };
    visit(type, parents);

    // Prisma wants at least one column, and the id lets a row be completed if anything is missed.
    const unneeded = model.columns.filter(
      (column) => !needed.has(column) && !model.identity.includes(column),
    );
    const prunes = !needsAll && unneeded.length > 0 && unneeded.length < model.columns.length;
    return { model, steps, unneeded: prunes ? flags(unneeded, true) : undefined };
  }
}
