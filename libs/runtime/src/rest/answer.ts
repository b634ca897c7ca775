import type { PlainObject } from '../../../schema/src/objects.js';
import type { Call } from '../engine/call.js';
import { toClientError } from '../errors/client-error.js';
import { notFound } from '../query/request-error.js';
import type { Row } from '../query/row.js';
import type { RelationResults, SelectedRelation } from '../query/selection.js';
import type { Shape } from './shape.js';

/** Takes a request's relations, and makes the JSON of its rows. */
export class Answer implements RelationResults {
  private readonly related = new Map<object, Map<Row, unknown>>();
  private readonly urls: Promise<unknown>[] = [];

  constructor(
    private readonly call: Call,
    /** Whether the rows have been written. An error would then have the client try again. */
    private readonly isCommitted: boolean,
  ) {}

  set({ key }: SelectedRelation, parents: Row[], valueAt: (index: number) => unknown): void {
    let values = this.related.get(key);
    if (!values) this.related.set(key, (values = new Map<Row, unknown>()));
    for (let index = 0; index < parents.length; index++)
      values.set(parents[index]!, valueAt(index));
  }

  fail(selected: SelectedRelation, parents: Row[], error: unknown): void {
    const failure = new Unreadable(error);
    this.set(selected, parents, () => failure);
  }

  async json(shape: Shape, result: unknown): Promise<unknown> {
    const json = this.rows(shape, result);
    if (this.urls.length > 0) await Promise.all(this.urls);
    return json;
  }

  private rows(shape: Shape, value: unknown): unknown {
    if (Array.isArray(value)) return value.map((row: Row) => this.row(shape, row));
    return value && this.row(shape, value as Row);
  }

  private row({ values, urls, relations, counts }: Shape, row: Row): PlainObject {
    const json: PlainObject = {};
    for (const { name, property, write } of values) {
      const value = row[property];
      json[name] = write && value != null ? write(value) : value;
    }
    for (const { name, column } of urls) {
      json[name] = null;
      const { settings, caller } = this.call;
      const signing = settings
        .files!.url(row[column.name], caller.context)
        .then((url) => (json[name] = url));
      // Nothing waits for it if a later row fails.
      signing.catch(() => undefined);
      this.urls.push(signing);
    }
    for (const { name, selected, shape } of relations)
      json[name] = this.rows(shape, this.valueOf(selected, row));
    if (counts.length > 0)
      json._count = Object.fromEntries(
        counts.map((selected) => [selected.relation.graphqlName, this.valueOf(selected, row)]),
      );
    return json;
  }

  /** After a write, a relation that cannot be read is left out. */
  private valueOf({ key, relation }: SelectedRelation, row: Row): unknown {
    const value = this.related.get(key)?.get(row) ?? null;
    if (value === null ? relation.nullable : !(value instanceof Unreadable)) return value;
    const error = toClientError(
      value ? (value as Unreadable).error : notFound(relation.target),
      relation.target,
    );
    if (this.isCommitted) return undefined;
    throw error;
  }
}

class Unreadable {
  constructor(readonly error: unknown) {}
}
