// The relations of a lookahead whose values cannot go straight to the door.
import type { Extra } from '../query/connection.js';
import type { Row } from '../query/row.js';
import type { RelationResults, SelectedRelation } from '../query/selection.js';
import type { Call } from './call.js';
import type { Pager } from './pager.js';

type Release = (parents: Row[], valueAt: (index: number) => unknown) => void | Promise<void>;

/** Holds some values back until the whole read is done. */
export class HeldResults implements RelationResults {
  private readonly releases = new Map<SelectedRelation, Release>();
  private readonly extras = new Map<SelectedRelation, Map<Row, unknown>>();
  private readonly held: Parameters<RelationResults['set']>[] = [];

  constructor(
    private readonly call: Call,
    private readonly results: RelationResults,
  ) {}

  /** A relation's guards are shown each parent before its value is let out. */
  guard(selected: SelectedRelation): void {
    this.releases.set(selected, (parents, valueAt) => this.handOut(selected, parents, valueAt));
  }

  /** Gives the reads of a connection's extras. Its page is made of theirs and of its own. */
  connect(selected: SelectedRelation, pager: Pager): SelectedRelation[] {
    const { relation, selection } = selected;
    const reads = new Map<Extra, SelectedRelation>();
    for (const extra of selection?.extras ?? []) {
      const read = pager.readOf(extra);
      if (!read) continue;
      reads.set(extra, { relation, ...read, key: read });
      this.extras.set(reads.get(extra)!, new Map());
    }
    this.releases.set(selected, (parents, valueAt) => {
      const later = pager.askLater(this.call.backend, relation, parents);
      return this.handOut(selected, parents, (index) =>
        pager.pageOf(
          valueAt(index) as Row[],
          (extra) =>
            this.extras.get(reads.get(extra)!)?.get(parents[index]!) ?? later(extra, index),
        ),
      );
    });
    return [...reads.values()];
  }

  set(selected: SelectedRelation, parents: Row[], valueAt: (index: number) => unknown): void {
    const extra = this.extras.get(selected);
    if (extra) parents.forEach((parent, index) => extra.set(parent, valueAt(index)));
    else if (this.releases.has(selected)) this.held.push([selected, parents, valueAt]);
    else this.results.set(selected, parents, valueAt);
  }

  /** An extra that has failed is read again by its own field, which then has the error. */
  fail(selected: SelectedRelation, parents: Row[], error: unknown): void {
    if (!this.extras.has(selected)) this.results.fail(selected, parents, error);
  }

  get isEmpty(): boolean {
    return this.releases.size === 0;
  }

  async release(): Promise<void> {
    for (const [selected, parents, valueAt] of this.held)
      await this.releases.get(selected)!(parents, valueAt);
  }

  private async handOut(
    selected: SelectedRelation,
    parents: Row[],
    valueAt: (index: number) => unknown,
  ): Promise<void> {
    const {
      call: { authorizer },
      results,
    } = this;
    if (!authorizer.guardsEachParent(selected.relation))
      return results.set(selected, parents, valueAt);
    const one = async (parent: Row, index: number): Promise<void> => {
      try {
        await authorizer.parent(selected.relation, parent, selected.asked);
        results.set(selected, [parent], () => valueAt(index));
      } catch (error) {
        results.fail(selected, [parent], error);
      }
    };
    await Promise.all(parents.map(one));
  }
}
