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
  const fields = resource.fields
    .flatMap((field) => (field.hidden ? [] : (bulkField(field, model) ?? [])))
    .filter(({ columns }) => columns.every((name) => inputs.some((item) => item.name === name)))
    // Where a foreign key column has its relation's name, the relation stands for both.
    .filter(
      (field, index, all) => all.findIndex(({ source }) => source === field.source) === index,
    );
  const required = inputs.filter(isRequiredInputField).map(({ name }) => name);
  const given = fields.flatMap(({ columns }) => columns);
  return given.length > 0 && required.every((name) => given.includes(name))
    ? { mutation: mutation.name, input: input.name, maxRows, fields, required }
    : undefined;
}

function bulkField(field: PanelField, model: Model): BulkField | undefined {
  const { source, name, create } = field;
  if (field.kind === 'relation') {
    const columns = field.keyInputs?.holdId ? field.keyInputs.columns : field.foreignKey;
    return create && columns && { source, columns };
  }
  const column = model.columns.find(({ graphqlName }) => graphqlName === name);
  const isCounter = column?.generated === 'increment' || undefined;
  // A create takes a foreign key only as its relation, even one that refers to something other than an id.
  const isKeyOfItsOwn = model.relations.some(
    ({ holdsKey, join, target }) =>
      holdsKey &&
      join?.local.includes(column!) &&
      !join.remote.every((item) => target.identity.includes(item)),
  );
  if (!column || column.upload || !(create ?? isCounter ?? isKeyOfItsOwn)) return undefined;
  return { source, columns: [name], length: column.length, isCounter };
}
