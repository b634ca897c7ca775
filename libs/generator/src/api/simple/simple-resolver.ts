import { SIMPLE_ACTIONS, type SimpleAction } from '../../../../schema/src/simple-grammar.js';
import type { NamedModel } from '../../naming/name-entities.js';
import type { SimpleNames } from '../../naming/name-simple-operations.js';
import {
  builtIn,
  optional,
  required,
  scalar,
  type ApiField,
  type ApiMethod,
  type ApiResolver,
  type ApiType,
  type TypeRef,
} from '../api-model.js';
import type { Catalog } from '../catalog.js';
import { modelType } from '../outputs.js';
import { deletedArg, versionArg } from '../signatures.js';
import { valueType } from '../value-types.js';
import { createArguments, filterFields, updateArguments } from './simple-inputs.js';
import { hasOwnId, ID, idColumns } from './simple-model.js';

interface Signature {
  args: TypeRef | undefined;
  result: Omit<ApiField, 'name'>;
}

export function simpleResolver(
  catalog: Catalog,
  model: NamedModel,
  names: SimpleNames,
): ApiResolver {
  const signatures = new Signatures(catalog, model);
  const offered = catalog.operations(model);
  const methods = SIMPLE_ACTIONS.flatMap((action): ApiMethod | [] => {
    const signature = offered.includes(action) && signatures.of(action);
    if (!signature) return [];
    const field = { name: names[action], ...signature.result };
    return { serves: { kind: 'simple', action }, field, args: signature.args };
  });
  const { idType } = signatures;
  if (idType && !hasOwnId(model))
    methods.push({ serves: { kind: 'simpleId' }, field: required('id', idType) });
  return {
    name: `${model.stem}SimpleResolver`,
    owner: model.name,
    role: 'simple',
    host: modelType(catalog, model),
    methods,
  };
}

class Signatures {
  /** The type of an id in a result. A model with none has only a list and a create. */
  readonly idType: TypeRef | undefined;

  constructor(
    private readonly catalog: Catalog,
    private readonly model: NamedModel,
  ) {
    const [first, second] = idColumns(model);
    this.idType = second ? scalar('String') : first && valueType(catalog, first.type);
  }

  of(action: SimpleAction): Signature | undefined {
    const { catalog, model } = this;
    const row = { type: modelType(catalog, model) };
    switch (action) {
      case 'findMany':
        return { args: this.listArgs(), result: { ...row, list: true } };
      case 'count':
        return { args: this.listArgs(), result: { type: builtIn('ListMetadata') } };
      case 'create': {
        const fields = createArguments(catalog, model);
        if (!fields) return undefined;
        return { args: fields.length > 0 ? this.args('Create', fields) : undefined, result: row };
      }
      default:
        return this.idType && this.byId(action, this.idType);
    }
  }

  private byId(action: SimpleAction, idType: TypeRef): Signature {
    const { catalog, model } = this;
    const [id, ids] = [required('id', ID), required('ids', ID, true)];
    const maybeRow = { type: modelType(catalog, model), optional: true, nullable: true };
    const changed = { type: this.declare('output', 'BulkResult', [required('ids', idType, true)]) };
    const version = model.columns.some(({ graphqlName }) => graphqlName === 'ifVersion')
      ? []
      : versionArg(model);
    if (action === 'delete' && version.length > 0)
      return { args: this.args('Delete', [id, ...version]), result: maybeRow };
    switch (action) {
      case 'update':
        return {
          args: this.args('Update', [id, ...updateArguments(catalog, model), ...version]),
          result: maybeRow,
        };
      case 'updateMany': {
        const data = this.declare('input', 'SimpleUpdateInput', updateArguments(catalog, model));
        return { args: this.args('UpdateMany', [ids, required('data', data)]), result: changed };
      }
      case 'deleteMany':
        return { args: this.args('Ids', [ids]), result: changed };
      default:
        return { args: this.args('Id', [id]), result: maybeRow };
    }
  }

  private listArgs(): TypeRef {
    const filter = this.declare('input', 'Filter', filterFields(this.catalog, this.model));
    return this.args('List', [
      { ...optional('page', scalar('Int')), description: 'The first page is 0.' },
      optional('perPage', scalar('Int')),
      optional('sortField', scalar('String')),
      { ...optional('sortOrder', scalar('String')), description: 'ASC or DESC.' },
      optional('filter', filter),
      ...deletedArg(this.catalog, this.model),
    ]);
  }

  private args(purpose: string, fields: ApiField[]): TypeRef {
    return this.declare('args', `Simple${purpose}Args`, fields);
  }

  /** Names are handed out in the order of ids, so with the `~` these take none from the default grammar. */
  private declare(kind: ApiType['kind'], suffix: string, fields: ApiField[]): TypeRef {
    const { name: owner, typeName } = this.model;
    return this.catalog.declare(`~${owner}/${suffix}`, () => ({
      kind,
      name: typeName + suffix,
      owner,
      fields,
    }));
  }
}
