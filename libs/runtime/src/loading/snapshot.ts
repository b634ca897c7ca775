// Reads the relations that a response will ask for while they still exist.
import {
  getArgumentValues,
  getNamedType,
  isObjectType,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
} from 'graphql';
import type { Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Call } from '../execution/call.js';
import { selectedFields } from '../graphql/selection.js';
import { keep, loadCount, loadRelated } from './load.js';

interface Selected {
  kind: 'rows' | 'count';
  relation: Relation;
  args: PlainObject;
  nodes: FieldNode[];
  type: GraphQLOutputType;
}

export function selectsRelations({ info, scope }: Call, model: Model): boolean {
  const known = info ?? scope.info;
  return (
    known !== undefined &&
    selectedRelations(model, known.fieldNodes, known.returnType, known).length > 0
  );
}

export async function keepRelations(call: Call, model: Model, row: PlainObject): Promise<void> {
  const info = call.info ?? call.scope.info;
  if (!info) return;
  const visit = async (rows: PlainObject[], selection: Selected[]): Promise<void> => {
    for (const { kind, relation, args, nodes, type } of selection) {
      if (rows.length === 0 || !call.scope.endpoint.serves(relation)) continue;
      const asked = { ...call, args };
      const values = await Promise.all(
        rows.map((parent) => (kind === 'rows' ? loadRelated : loadCount)(asked, relation, parent)),
      );
      rows.forEach((parent, index) => keep(asked, kind, relation, parent, values[index]));
      if (kind === 'count') continue;
      const children = new Set(values.flat().filter(Boolean) as PlainObject[]);
      await visit([...children], selectedRelations(relation.target, nodes, type, info));
    }
  };
  await visit([row], selectedRelations(model, info.fieldNodes, info.returnType, info));
}

function selectedRelations(
  model: Model,
  parents: readonly FieldNode[],
  parentType: GraphQLOutputType,
  info: GraphQLResolveInfo,
  kind: Selected['kind'] = 'rows',
): Selected[] {
  const named = getNamedType(parentType);
  if (!isObjectType(named)) return [];
  return selectedFields(parents, named as GraphQLObjectType, info).flatMap((nodes) => {
    const name = nodes[0].name.value;
    const field = named.getFields()[name];
    const relation = model.graphqlField(name);
    if (field && name === '_count')
      return selectedRelations(model, nodes, field.type, info, 'count');
    if (!field || relation?.kind !== 'relation') return [];
    return {
      kind,
      relation,
      args: getArgumentValues(field, nodes[0], info.variableValues),
      nodes,
      type: field.type,
    };
  });
}
