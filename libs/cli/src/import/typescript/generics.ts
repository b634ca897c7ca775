import type * as t from '@babel/types';
import { referenceName, type Declaration } from './declarations.js';
import { rewritten } from './rewrite.js';

/** A type that passes itself ever longer arguments has no end, and one that doubles them no useful one. */
const MAX_NODES = 2000;

export function argumentsOf(node: t.Node): t.TSType[] {
  return (node as t.TSTypeReference).typeParameters?.params ?? [];
}

/** A declaration with these arguments, or the defaults, in place of its type parameters. */
export function applied({ node, source }: Declaration, given: t.TSType[]): Declaration['node'] {
  if (node.type === 'TSEnumDeclaration' || !node.typeParameters) return node;
  const values = new Map<string | undefined, t.TSType>();
  const fill = (item: t.Node): t.Node =>
    item.type === 'TSTypeReference' || item.type === 'TSExpressionWithTypeArguments'
      ? (values.get(referenceName(item)) ?? item)
      : item;
  let size = 0;
  for (const [index, parameter] of node.typeParameters.params.entries()) {
    const value = given[index] ?? (parameter.default && rewritten(parameter.default, fill));
    if (!value) continue;
    values.set(parameter.name, value);
    rewritten(value, (item) => {
      if (++size <= MAX_NODES) return item;
      throw source.errorAt(
        node.id.start!,
        `the type arguments of ${node.id.name} grow without end.`,
      );
    });
  }
  return rewritten(node, fill);
}

/** The same for the same use of a generic type, wherever it is written. */
export function useKey(name: string, given: t.TSType[]): string {
  const isPlace = /^(start|end|loc|extra|\w+Comments)$/;
  return (
    name + JSON.stringify(given, (key, value: unknown) => (isPlace.test(key) ? undefined : value))
  );
}
