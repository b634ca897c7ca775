import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { aggregatedNames, type Aggregates } from './aggregates.js';
import { isFieldReference } from './arguments/values.js';
import { flattenKeys, LOGICAL_OPERATORS, type Filter } from './filter.js';
import type { OrderItem } from './ordering.js';
import type { ReadQuery } from './read-query.js';

/** The columns that a query looks at outside its filter, each with its model. */
export function inspectedColumns(
  model: Model,
  { orderBy = [], distinct = [], by = [], cursor, having }: ReadQuery,
  aggregates: Aggregates | undefined,
): [Model, Column][] {
  const named = (owner: Model, names: readonly string[]): [Model, Column][] =>
    names.flatMap((name) => {
      const field = owner.field(name);
      return field?.kind === 'column' ? [[owner, field]] : [];
    });
  const ordered = (owner: Model, item: OrderItem): [Model, Column][] =>
    Object.entries(item).flatMap(([name, value]) => {
      const field = owner.field(name);
      if (name === '_relevance')
        return named(owner, toArray((value as { fields: string[] }).fields));
      if (field?.kind === 'column') return [[owner, field]];
      return isPlainObject(value) ? ordered(field?.target ?? owner, value) : [];
    });
  return [
    ...orderBy.flatMap((item) => ordered(model, item)),
    ...named(model, [...distinct, ...by, ...aggregatedNames(aggregates)]),
    ...named(model, cursor ? namesIn(model, flattenKeys(model, cursor)) : []),
    ...named(model, having ? namesIn(model, having) : []),
  ];
}

/** The fields of its own model that a filter compares, and those that it compares them with. */
export function namesIn(model: Model, where: Filter): string[] {
  return Object.entries(where).flatMap(([name, value]) =>
    LOGICAL_OPERATORS.has(name)
      ? toArray(value as Filter[]).flatMap((branch) => namesIn(model, branch))
      : [name, ...(model.field(name)?.kind === 'column' ? referencedNames(value) : [])],
  );
}

/** The columns that stand as operands in a column's filter. */
export function referencedNames(filter: unknown): string[] {
  if (isPlainObject(filter)) return Object.values(filter).flatMap(referencedNames);
  return typeof filter === 'object' && filter && isFieldReference(filter) ? [filter.name] : [];
}
