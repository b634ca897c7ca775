import type { FieldNode } from 'graphql';

interface Entry {
  nodes: readonly FieldNode[];
  values: Map<unknown, unknown>;
}

/**
 * The values that one request has loaded ahead. They are kept beside the rows and not on them,
 * since a row may outlive the request in someone's cache.
 */
export class LoadedValues {
  private readonly entries = new Map<FieldNode, Entry[]>();

  get(nodes: readonly FieldNode[], row: unknown): unknown {
    return this.find(nodes)?.values.get(row);
  }

  set(nodes: readonly FieldNode[], rows: unknown[], valueAt: (index: number) => unknown): void {
    let entry = this.find(nodes);
    if (!entry) {
      entry = { nodes, values: new Map() };
      for (const node of nodes) this.entries.set(node, [...(this.entries.get(node) ?? []), entry]);
    }
    for (let index = 0; index < rows.length; index++) entry.values.set(rows[index], valueAt(index));
  }

  clear(): void {
    this.entries.clear();
  }

  /** The same nodes mean the same arguments and the same selection. A fragment's node can be merged with others. */
  private find(nodes: readonly FieldNode[]): Entry | undefined {
    const candidates = this.entries.get(nodes[0]!);
    if (!candidates) return undefined;
    for (const entry of candidates) {
      if (
        entry.nodes.length === nodes.length &&
        (nodes.length === 1 || nodes.every((node) => entry.nodes.includes(node)))
      )
        return entry;
    }
    return undefined;
  }
}
