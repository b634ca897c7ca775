import {
  getArgumentValues,
  getNamedType,
  isObjectType,
  type FieldNode,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
} from 'graphql';
import type { Column, Model } from '../../../../schema/src/model.js';
import {
  withDerived,
  type Lookahead,
  type SelectedRelation,
  type Selection,
} from '../../query/selection.js';
import { INTO_SNAPSHOTS } from '../../request/snapshots.js';
import { apiSpelling } from '../host.js';
import type { RequestScope } from '../request-scope.js';
import { selectedFields } from '../selected-fields.js';
import { selectRelation } from './select-relation.js';

/**
 * The relations that the response to a delete will ask for, to be read while they still exist.
 * Those that someone has overridden are among them, since they may well call the generated method.
 */
export function snapshotLookahead(
  { host }: RequestScope,
  model: Model,
  info: GraphQLResolveInfo | undefined,
): Lookahead | undefined {
  if (!info) return undefined;
  const spelling = apiSpelling(host.settings(model.schema));

  const relationsOf = (
    owner: Model,
    parents: readonly FieldNode[],
    output: GraphQLOutputType,
    areCounts = false,
  ): SelectedRelation[] => {
    const type = getNamedType(output);
    if (!isObjectType(type)) return [];
    return selectedFields(parents, type, info).flatMap((nodes) => {
      const name = nodes[0].name.value;
      const [field, relation] = [type.getFields()[name], owner.graphqlField(name)];
      if (field && name === '_count') return relationsOf(owner, nodes, field.type, true);
      if (!field || relation?.kind !== 'relation' || !host.serves(relation)) return [];
      const { target } = relation;
      const rows = areCounts ? undefined : selectionOf(target, nodes, field.type);
      return selectRelation(
        spelling,
        relation,
        nodes,
        getArgumentValues(field, nodes[0], info.variableValues),
        rows,
      );
    });
  };
  const selectionOf = (
    owner: Model,
    parents: readonly FieldNode[],
    output: GraphQLOutputType,
  ): Selection => {
    const type = getNamedType(output);
    const selected = isObjectType(type) ? selectedFields(parents, type, info) : [];
    const fields = selected.map(([node]) => owner.graphqlField(node.name.value) as Column);
    return {
      model: owner,
      omit: withDerived(owner, new Set(fields), undefined),
      relations: relationsOf(owner, parents, output),
    };
  };

  return {
    selection: selectionOf(model, info.fieldNodes, info.returnType),
    results: INTO_SNAPSHOTS,
  };
}
