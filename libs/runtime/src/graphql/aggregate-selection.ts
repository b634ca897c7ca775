import { getNamedType, type GraphQLObjectType, type GraphQLResolveInfo } from 'graphql';
import type { Column, Model } from '../../../schema/src/model.js';
import { AGGREGATE_OPERATORS } from '../query/filter.js';
import { selectedFields } from './selected-fields.js';

export interface AggregateSelection {
  /** Prisma's `_count`, `_sum` and so on. */
  aggregates: Record<string, Record<string, boolean>>;
  /** The columns that are selected as they are, in a groupBy. */
  columns: string[];
}

const NUMERIC: Column['type'][] = ['Int', 'BigInt', 'Float', 'Decimal'];

/** Only what the query selects is computed. Where that is not known, everything is. */
export function aggregateSelection(
  model: Model,
  info: GraphQLResolveInfo | undefined,
): AggregateSelection {
  const type = info && (getNamedType(info.returnType) as GraphQLObjectType);
  // A custom resolver may pass on the info of a field of some other type.
  if (!info || !type?.getFields?.()._count) return everything(model);

  const selection: AggregateSelection = { aggregates: {}, columns: [] };
  for (const nodes of selectedFields(info.fieldNodes, type, info)) {
    const name = nodes[0].name.value;
    if (!AGGREGATE_OPERATORS.has(name)) {
      const column = model.aggregatedField(name);
      if (column) selection.columns.push(column.name);
      continue;
    }
    const inner = getNamedType(type.getFields()[name]!.type) as GraphQLObjectType;
    const names = selectedFields(nodes, inner, info).map(([node]) => node.name.value);
    const known = (field: string): boolean =>
      field === '_all' || model.aggregatedField(field) !== undefined;
    const wanted = names.some(known)
      ? names.filter(known)
      : Object.keys(inner.getFields()).slice(0, 1);
    const aggregate = (selection.aggregates[name] ??= {});
    for (const field of wanted) aggregate[model.aggregatedField(field)?.name ?? field] = true;
  }
  // Prisma refuses an aggregate of nothing, and `{ __typename }` is a valid selection.
  if (Object.keys(selection.aggregates).length === 0) selection.aggregates._count = { _all: true };
  return selection;
}

function everything(model: Model): AggregateSelection {
  const visible = model.columns.filter((column) => !column.hidden && !column.composite);
  const numeric = visible.filter(({ type, list }) => NUMERIC.includes(type) && !list);
  const comparable = visible.filter((column) => !column.noExtremes);
  const all = {
    _count: [...visible, { name: '_all' }],
    _avg: numeric,
    _sum: numeric,
    _min: comparable,
    _max: comparable,
  };
  const aggregates = Object.entries(all)
    .filter(([, columns]) => columns.length > 0)
    .map(
      ([name, columns]) =>
        [name, Object.fromEntries(columns.map((column) => [column.name, true]))] as const,
    );
  return { aggregates: Object.fromEntries(aggregates), columns: [] };
}
