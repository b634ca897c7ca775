import type { FieldNode } from 'graphql';
import type { ConnectionPage } from '../../engine/pager.js';
import { fromRefusal, toClientError } from '../../errors/client-error.js';
import { notFound } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { RelationResults, SelectedRelation } from '../../query/selection.js';
import { RelayConnection } from '../connections.js';

interface Loaded {
  nodes: readonly FieldNode[];
  values: Map<unknown, unknown>;
}

/**
 * The values that one request has loaded ahead, by the nodes of their fields. They are kept beside
 * the rows and not on them, since a row may outlive the request in someone's cache.
 */
export class LoadedValues implements RelationResults {
  private readonly entries = new Map<FieldNode, Loaded[]>();

  get(nodes: readonly FieldNode[], row: unknown): unknown {
    return this.find(nodes)?.values.get(row);
  }

  set(
    { key, relation, window }: SelectedRelation,
    rows: Row[],
    valueAt: (index: number) => unknown,
  ): void {
    const nodes = key as FieldNode[];
    let entry = this.find(nodes);
    if (!entry) {
      entry = { nodes, values: new Map() };
      for (const node of nodes) this.entries.set(node, [...(this.entries.get(node) ?? []), entry]);
    }
    for (let index = 0; index < rows.length; index++) {
      const value =
        valueAt(index) ?? (relation.nullable ? null : fromRefusal(notFound(relation.target)));
      const isPage = window && !(value instanceof Error);
      entry.values.set(
        rows[index],
        isPage ? new RelayConnection(value as ConnectionPage, relation.target) : value,
      );
    }
  }

  /** GraphQL reports an error that a resolver returns, at each place where the field stands. */
  fail(selected: SelectedRelation, rows: Row[], error: unknown): void {
    const failure = toClientError(error, selected.relation.target);
    this.set(selected, rows, () => failure);
  }

  clear(): void {
    this.entries.clear();
  }

  /** The same nodes mean the same arguments and the same selection. A fragment's node can be merged with others. */
  private find(nodes: readonly FieldNode[]): Loaded | undefined {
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
