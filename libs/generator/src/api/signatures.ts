// The arguments and the result of each action.
import { actionOf, type Action, type Operation } from '../../../schema/src/actions.js';
import type { NamedModel } from '../naming/name-entities.js';
import { builtIn, optional, required, scalar, type ApiField, type TypeRef } from './api-model.js';
import type { Catalog } from './catalog.js';
import { havingInput, whereInput, whereUniqueInput } from './filter-inputs.js';
import { groupOrderInput, orderByInput } from './order-inputs.js';
import { aggregateType, createdRowType, groupType, modelType, storedColumns } from './outputs.js';
import { columnEnum } from './value-types.js';
import {
  createInput,
  createManyInput,
  skipDuplicatesField,
  updateInput,
  updateManyInput,
} from './write-inputs.js';

export interface Signature {
  args: ApiField[];
  result: Omit<ApiField, 'name'>;
}

const INT = scalar('Int');
export const SEARCH: ApiField = {
  ...optional('search', scalar('String')),
  description: 'Every word must be in some text column, or equal an integer column.',
};
const AFFECTED = { type: builtIn('AffectedRowsOutput') };

export function signature(catalog: Catalog, model: NamedModel, operation: Operation): Signature {
  const base = actionSignature(catalog, model, actionOf(operation));
  if (operation === 'update' || operation === 'delete')
    return { ...base, args: [...base.args, ...versionArg(model)] };
  if (operation === 'findMany' || operation === 'count')
    return { ...base, args: [...base.args, ...deletedArg(catalog, model)] };
  if (operation !== 'createManyAndReturn') return base;
  return { ...base, result: { type: createdRowType(catalog, model), list: true } };
}

function actionSignature(catalog: Catalog, model: NamedModel, action: Action): Signature {
  const row = { type: modelType(catalog, model) };
  const maybeRow = { ...row, optional: true, nullable: true };
  const unique = (): ApiField => required('where', whereUniqueInput(catalog, model));
  const create = (name: string): ApiField => required(name, createInput(catalog, model));
  const update = (name: string): ApiField => required(name, updateInput(catalog, model));

  switch (action) {
    case 'findOne':
    case 'delete':
      return { args: [unique()], result: maybeRow };
    case 'findFirst':
      return {
        args: [...rangeArgs(catalog, model), distinctArg(catalog, model)],
        result: maybeRow,
      };
    case 'findMany':
      return { args: listArgs(catalog, model), result: { ...row, list: true } };
    case 'count':
      return { args: [...rangeArgs(catalog, model), SEARCH], result: { type: INT } };
    case 'aggregate':
      return { args: rangeArgs(catalog, model), result: { type: aggregateType(catalog, model) } };
    case 'groupBy':
      return {
        args: groupArgs(catalog, model),
        result: { type: groupType(catalog, model), list: true },
      };
    case 'create':
      return { args: [create('data')], result: row };
    case 'createMany':
      return {
        args: [
          required('data', createManyInput(catalog, model), true),
          ...skipDuplicatesField(model),
        ],
        result: AFFECTED,
      };
    case 'update':
      return { args: [update('data'), unique()], result: maybeRow };
    case 'updateMany':
      return {
        args: [required('data', updateManyInput(catalog, model)), ...bulkArgs(catalog, model)],
        result: AFFECTED,
      };
    case 'upsert':
      return { args: [unique(), create('create'), update('update')], result: row };
    case 'deleteMany':
      return { args: bulkArgs(catalog, model), result: AFFECTED };
  }
}

export function listArgs(catalog: Catalog, model: NamedModel): ApiField[] {
  return [
    ...rangeArgs(catalog, model, catalog.settings.defaultTake),
    distinctArg(catalog, model),
    SEARCH,
  ];
}

export function versionArg({ columns }: NamedModel): ApiField[] {
  if (!columns.some(({ notes }) => notes.isVersion)) return [];
  const description =
    'If the row has another version, nothing is written, and the error is CONFLICT.';
  return [{ ...optional('ifVersion', INT), description }];
}

export function deletedArg(catalog: Catalog, model: NamedModel): ApiField[] {
  if (!catalog.operations(model).includes('restore')) return [];
  const description = 'Shows the deleted rows that the caller may restore.';
  return [{ ...optional('deleted', builtIn('DeletedRows')), description }];
}

export function whereArg(catalog: Catalog, model: NamedModel): ApiField {
  return optional('where', whereInput(catalog, model));
}

function rangeArgs(catalog: Catalog, model: NamedModel, defaultTake?: number): ApiField[] {
  return [
    whereArg(catalog, model),
    optional('orderBy', orderByInput(catalog, model), true),
    ...(model.actions.includes('findOne')
      ? [optional('cursor', whereUniqueInput(catalog, model))]
      : []),
    { ...optional('take', INT), defaultValue: defaultTake },
    optional('skip', INT),
  ];
}

function groupArgs(catalog: Catalog, model: NamedModel): ApiField[] {
  return [
    whereArg(catalog, model),
    optional('orderBy', groupOrderInput(catalog, model), true),
    required('by', scalarFieldEnum(catalog, model), true),
    optional('having', havingInput(catalog, model)),
    { ...optional('take', INT), defaultValue: catalog.settings.defaultTake },
    optional('skip', INT),
  ];
}

function bulkArgs(catalog: Catalog, model: NamedModel): ApiField[] {
  const description = 'Allows a filter that is missing or has an empty branch.';
  return [
    whereArg(catalog, model),
    optional('limit', INT),
    { ...optional('all', scalar('Boolean')), description },
    {
      ...optional('atMost', INT),
      description: 'If more rows would change, none does, and the error is CONFLICT.',
    },
  ];
}

function distinctArg(catalog: Catalog, model: NamedModel): ApiField {
  return optional('distinct', scalarFieldEnum(catalog, model), true);
}

function scalarFieldEnum(catalog: Catalog, model: NamedModel): TypeRef {
  return columnEnum(catalog, model, 'ScalarFieldEnum', storedColumns(model));
}
