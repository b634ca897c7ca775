import { isRequiredInputField } from 'graphql';
import type { Model } from '../../../schema/src/model.js';
import { argumentType, type AnyField } from '../description/input-types.js';
import type { BulkCreate, BulkField } from '../description/list-facts.js';
import type { PanelField, PanelResource } from '../description/panel.js';

/** The API's default for the items of one list. */
const MAX_ROWS = 10_000;

/** Nothing where a row needs a value that the panel cannot give, such as a file. */
export function describeBulkCreate(
  mutation: AnyField,
  model: Model,
  resource: PanelResource,
  maxBulkRows: number,
): BulkCreate | undefined {
  const input = argumentType(mutation, 'data')!;
  const maxRows = Math.min(maxBulkRows, MAX_ROWS);
  const inputs = Object.values(input.getFields());
  const required = inputs.filter(isRequiredInputField).map(({ name }) => name);
  const fields = resource.fields
    .flatMap((field) => bulkField(field, model, required) ?? [])
    .filter(({ columns }) => columns.every((name) => inputs.some((item) => item.name === name)))
    // Where a foreign key column has its relation's name, the relation stands for both.
    .filter(
      (field, index, all) => all.findIndex(({ source }) => source === field.source) === index,
    );
  const given = fields.flatMap(({ columns }) => columns);
  return given.length > 0 && required.every((name) => given.includes(name))
    ? { mutation: mutation.name, input: input.name, maxRows, fields, required }
    : undefined;
}

function bulkField(field: PanelField, model: Model, required: string[]): BulkField | undefined {
  const { source, name, create, hidden } = field;
  if (field.kind === 'relation') {
    const columns = field.keyInputs?.holdId ? field.keyInputs.columns : field.foreignKey;
    return create && columns && !hidden ? { source, columns } : undefined;
  }
  const column = model.columns.find(({ graphqlName }) => graphqlName === name);
  if (!column || column.upload) return undefined;
  const isCounter = column.generated === 'increment' || undefined;
  // A form sets a foreign key through its relation. That will not do where the key refers to
  // something other than an id, or where a row needs the column even without the relation.
  const holders = model.relations.filter(
    ({ holdsKey, join }) => holdsKey && join?.local.includes(column),
  );
  const isOtherKey = holders.some(
    ({ join, target }) => !join!.remote.every((item) => target.identity.includes(item)),
  );
  const isNeededAlone =
    required.includes(name) && holders.length > 0 && holders.every(({ nullable }) => nullable);
  const isOffered = isNeededAlone || (!hidden && (create ?? isCounter ?? isOtherKey));
  return isOffered ? { source, columns: [name], length: column.length, isCounter } : undefined;
}
