import {
  getNamedType,
  isObjectType,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
} from 'graphql';
import { EXTRAS, type Extra } from '../../query/connection.js';
import { selectedFields } from '../selected-fields.js';
import { readsProperty } from './generated-fields.js';

/** What is selected of a connection. */
export interface ConnectionParts {
  /** Each `nodes` field, and each `node` of an edge. */
  rows: (readonly FieldNode[])[];
  extras: Extra[];
  /** Whether a field of the app's own may look at the rows. */
  showsRows: boolean;
}

const OWN_FIELDS = [
  'nodes',
  'edges',
  'node',
  'cursor',
  'pageInfo',
  'startCursor',
  'endCursor',
  ...EXTRAS,
];

/** The type of a connection's rows. Nothing, for a type of another form. */
export function nodeTypeOf(type: unknown): GraphQLObjectType | undefined {
  const { nodes, edges, pageInfo } = isObjectType(type) ? type.getFields() : {};
  return nodes && edges && pageInfo ? (getNamedType(nodes.type) as GraphQLObjectType) : undefined;
}

export function connectionParts(
  type: GraphQLObjectType,
  parents: readonly FieldNode[],
  info: GraphQLResolveInfo,
): ConnectionParts {
  const parts: ConnectionParts = { rows: [], extras: [], showsRows: false };
  const visit = (owner: GraphQLObjectType, selection: readonly FieldNode[]): void => {
    for (const nodes of selectedFields(selection, owner, info)) {
      const field = owner.getFields()[nodes[0].name.value];
      if (!field) continue;
      const { name } = field;
      parts.showsRows ||= !OWN_FIELDS.includes(name) || !readsProperty(field);
      const extra = EXTRAS.find((item) => item === name);
      if (name === 'nodes' || name === 'node') parts.rows.push(nodes);
      else if (name === 'edges' || name === 'pageInfo')
        visit(getNamedType(field.type) as GraphQLObjectType, nodes);
      else if (extra && !parts.extras.includes(extra)) parts.extras.push(extra);
    }
  };
  visit(type, parents);
  return parts;
}
