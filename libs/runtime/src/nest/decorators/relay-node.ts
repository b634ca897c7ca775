// Relay's Node. It is the same for every schema, and finds the models of whichever endpoint serves it.
import { Args, Context, Field, ID, Info, InterfaceType, Query, Resolver } from '@nestjs/graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { childrenCost, type Cost } from '../../graphql/limits/cost.js';
import { findNode, findNodes, nodeTypeName } from '../../graphql/nodes.js';
import { IS_BUILT_IN } from './declaration.js';

@InterfaceType('Node', { isAbstract: true, resolveType: nodeTypeName })
export abstract class NodeInterface {
  @Field(() => ID, { complexity: 1, description: 'Names this row among those of all types.' })
  declare nodeId: string;
}

// This package is compiled without the metadata that Nest looks for.
const untyped = Reflect.metadata('design:paramtypes', [Object, Object, Object]);

@Resolver()
export class RelayNodeResolver {
  static readonly [IS_BUILT_IN] = true;

  node(nodeId: string, context: object, info: GraphQLResolveInfo): Promise<object | null> {
    return findNode(nodeId, 'nodeId', { resolver: this, context, info });
  }

  nodes(nodeIds: string[], context: object, info: GraphQLResolveInfo): Promise<unknown[]> {
    return findNodes(nodeIds, { resolver: this, context, info });
  }
}

const nodesCost: Cost = ({ args, childComplexity }) =>
  Math.max(1, (args.nodeIds as string[]).length * childComplexity);

for (const [method, query, argument] of [
  [
    'node',
    Query(() => NodeInterface, { nullable: true, complexity: childrenCost }),
    Args('nodeId', { type: () => ID }),
  ],
  [
    'nodes',
    Query(() => [NodeInterface], { nullable: 'items', complexity: nodesCost }),
    Args('nodeIds', { type: () => [ID] }),
  ],
] as const) {
  const { prototype } = RelayNodeResolver;
  untyped(prototype, method);
  [argument, Context(), Info()].forEach((decorator, index) => decorator(prototype, method, index));
  query(prototype, method, Object.getOwnPropertyDescriptor(prototype, method)!);
}
