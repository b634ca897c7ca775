import { toArray } from '../../../schema/src/objects.js';
import { toClientError } from '../errors/client-error.js';
import { notFound } from '../query/request-error.js';
import { conceal, type Row } from '../query/row.js';
import type { Lookahead, RelationResults, SelectedRelation } from '../query/selection.js';
import { ShapeKey, type Shape } from './shape.js';

/** Takes a request's relations, and makes of them the nested objects that Prisma would give. */
export class ShapedResults implements RelationResults {
  readonly lookahead: Lookahead;
  /** The field's own relations go on to GraphQL, once it is known which objects stand for the rows. */
  private readonly forField: ((results: RelationResults, copyOf: (row: Row) => Row) => void)[] = [];

  constructor(
    private readonly shape: Shape,
    /** What a GraphQL field selects besides. */
    private readonly field: Lookahead | undefined,
  ) {
    const { model, omit = {}, relations } = shape.selection;
    const kept = Object.entries(omit).filter(
      ([name, isOmitted]) => !isOmitted || !this.fieldNeeds(name),
    );
    // The field's derived values, which are read only when they are asked for.
    kept.push(
      ...model.derived
        .filter(({ name }) => field?.selection.omit?.[name] === false)
        .map(({ name }): [string, boolean] => [name, false]),
    );
    const selection = {
      model,
      omit: kept.length > 0 ? Object.fromEntries(kept) : undefined,
      relations: [...relations, ...(field?.selection.relations ?? [])],
    };
    this.lookahead = { selection, results: this };
  }

  set(selected: SelectedRelation, parents: Row[], valueAt: (index: number) => unknown): void {
    const { key } = selected;
    if (key instanceof ShapeKey)
      parents.forEach((row, index) => key.values.set(row, valueAt(index)));
    else
      this.forField.push((results, copyOf) => results.set(selected, parents.map(copyOf), valueAt));
  }

  fail(selected: SelectedRelation, parents: Row[], error: unknown): void {
    const { key } = selected;
    if (key instanceof ShapeKey) for (const row of parents) key.failures.set(row, error);
    else
      this.forField.push((results, copyOf) => results.fail(selected, parents.map(copyOf), error));
  }

  present(result: unknown): unknown {
    const { shape, field } = this;
    if (!field) return presentRows(shape, result);
    const copies = new Map<Row, Row>();
    for (const row of toArray((result ?? []) as Row[])) {
      const copy = presentRow(shape, row);
      const { columns, derived } = shape.selection.model;
      for (const { name } of [...columns, ...derived])
        if (!Object.hasOwn(copy, name) && this.fieldNeeds(name)) conceal(copy, name, row[name]);
      copies.set(row, copy);
    }
    for (const handOn of this.forField) handOn(field.results, (row) => copies.get(row) ?? row);
    return Array.isArray(result)
      ? result.map((row: Row) => copies.get(row))
      : (copies.get(result as Row) ?? null);
  }

  private fieldNeeds(column: string): boolean {
    return this.field !== undefined && this.field.selection.omit?.[column] !== true;
  }
}

function presentRows(shape: Shape, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((row: Row) => presentRow(shape, row));
  return value ? presentRow(shape, value as Row) : null;
}

function presentRow({ fields, relations, counts }: Shape, row: Row): Row {
  const result: Row = {};
  for (const name of fields) if (row[name] !== undefined) result[name] = row[name];
  for (const { selected, shape } of relations)
    result[selected.relation.name] = presentRows(shape, relationValue(selected, row));
  if (counts)
    result._count = Object.fromEntries(
      counts.map((selected) => [selected.relation.name, relationValue(selected, row)]),
    );
  return result;
}

function relationValue({ key, relation }: SelectedRelation, row: Row): unknown {
  const { values, failures } = key as ShapeKey;
  if (failures.has(row)) throw toClientError(failures.get(row), relation.target);
  const value = values.get(row) ?? null;
  // Its type says that it is there, and the caller may not read it.
  if (value === null && !relation.nullable) throw notFound(relation.target);
  return value;
}
