import type * as t from '@babel/types';

/** A copy of a tree in which each node, from the leaves up, is what `change` gives for it. */
export function rewritten<Node extends t.Node>(root: Node, change: (node: t.Node) => t.Node): Node {
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== 'object' || value === null || !('type' in value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [key, copy(item)]);
    return change(Object.fromEntries(entries) as t.Node);
  };
  return copy(root) as Node;
}
