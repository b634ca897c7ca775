import type { Column, Model, Relation } from '../../../schema/src/model.js';
import type { Aggregates } from './aggregates.js';
import type { Extra, Window } from './connection.js';
import { flags } from './keys.js';
import type { Masks } from './masks.js';
import type { ReadQuery } from './read-query.js';
import type { Omissions, Row } from './row.js';

/** What to read of a model's rows: which columns, and which relations under them. */
export interface Selection {
  readonly model: Model;
  /** Absent where any column may be looked at. A backend adds the keys that it needs for the relations. */
  readonly omit?: Omissions;
  /** The engine gives them wherever the model has a field rule, even if none hides anything. */
  readonly masks?: Masks;
  readonly relations: readonly SelectedRelation[];
  /** Where the rows are a connection's, what is selected beside them. */
  readonly extras?: readonly Extra[];
}

export interface SelectedRelation {
  readonly relation: Relation;
  readonly query: ReadQuery;
  /** The query as its door gave it, where `query` has been restricted since. */
  readonly asked?: ReadQuery;
  /** What to read of the related rows. A count has none, and nor has an aggregate. */
  readonly selection?: Selection;
  readonly aggregates?: Aggregates;
  /** How its door knows it among the results. */
  readonly key: object;
  /** Makes it a connection. The engine turns that into a list, and a read for each extra. */
  readonly window?: Window;
  /** Why it cannot be read. That is reported for each parent, and for none if there is none. */
  readonly failure?: unknown;
}

/** Takes the values of selected relations. They stay off the rows, which others may see or keep. */
export interface RelationResults {
  /** For each parent: a list, a row, null, a count or its aggregates. */
  set(selected: SelectedRelation, parents: Row[], valueAt: (index: number) => unknown): void;
  fail(selected: SelectedRelation, parents: Row[], error: unknown): void;
}

/** A selection, and where its relations go. */
export interface Lookahead {
  readonly selection: Selection;
  readonly results: RelationResults;
}

/** For a read of rows with no relations. */
export function columnsAlone(model: Model, omit: Omissions | undefined, masks?: Masks): Lookahead {
  const none = (): void => undefined;
  return { selection: { model, omit, masks, relations: [] }, results: { set: none, fail: none } };
}

/** Leaves out what is not needed. The id stays, since it lets a row be completed if anything is missed. */
export function omitOthers(model: Model, needed: ReadonlySet<Column>): Omissions | undefined {
  const others = model.columns.filter(
    (column) => !needed.has(column) && !model.identity.includes(column),
  );
  // Prisma wants at least one column.
  const omit =
    others.length > 0 && others.length < model.columns.length ? flags(others, true) : undefined;
  return withDerived(model, needed, omit);
}

/** A derived field is read only when it is asked for, like a column that the client omits. */
export function withDerived(
  model: Model,
  needed: ReadonlySet<Column>,
  omit: Omissions | undefined,
): Omissions | undefined {
  const derived = model.derived.filter((column) => needed.has(column));
  return derived.length > 0 ? { ...omit, ...flags(derived, false) } : omit;
}

export function idAlone(model: Model): Omissions {
  return { ...omitOthers(model, new Set()), ...flags(model.identity, false) };
}
