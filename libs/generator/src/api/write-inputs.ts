// The `data` of each write, with the nested writes that lead from one model's to the next.
import { NESTED_WRITES, type NestedWrite } from '../../../schema/src/actions.js';
import { isShown, shown, type AnnotatedRelation } from '../annotations/annotated-schema.js';
import { SURFACES } from '../annotations/notes.js';
import { upperFirst } from '../naming/letter-case.js';
import type { NamedModel } from '../naming/name-entities.js';
import { optional, required, scalar, type ApiField, type TypeRef } from './api-model.js';
import type { Catalog } from './catalog.js';
import { createFields, updateFields } from './column-inputs.js';
import { scalarWhereInput, whereInput, whereUniqueInput } from './filter-inputs.js';
import { foreignKeyFields, takesForeignKey } from './foreign-key-inputs.js';
import { canShareInputs, isBulkWritable, requiredLinks } from './shared-nested-inputs.js';

/** `parent` is the relation back to the row that a nested write starts from. */
export function createInput(
  catalog: Catalog,
  model: NamedModel,
  parent?: AnnotatedRelation,
): TypeRef {
  const fields = (): ApiField[] => createInputFields(catalog, model, parent);
  return catalog.input(model, `Create${without(catalog, parent)}Input`, fields, parent?.name);
}

function createInputFields(
  catalog: Catalog,
  model: NamedModel,
  parent?: AnnotatedRelation,
): ApiField[] {
  const relations = model.relations.filter((item) => item !== parent && item.create !== 'absent');
  const needed = [...model.columns, ...relations].filter(({ create }) => create === 'required');
  if (!needed.every((field) => isShown(field, 'create') || field.notes.computed)) return [];
  return [
    ...catalog.once(model, 'create', () => createFields(catalog, model, model.columns, 'create')),
    ...foreignKeyFields(catalog, model, 'create', parent),
    ...shown(relations, 'create').map((relation) =>
      catalog.once(relation, 'create', () => ({
        ...new NestedWrites(catalog, model, relation).field('create'),
        optional:
          relation.create === 'optional' || takesForeignKey(catalog, model, relation, 'create'),
      })),
    ),
  ];
}

export function updateInput(
  catalog: Catalog,
  model: NamedModel,
  parent?: AnnotatedRelation,
): TypeRef {
  const fields = (): ApiField[] => [
    ...catalog.once(model, 'update', () => updateFields(catalog, model)),
    ...foreignKeyFields(catalog, model, 'update', parent),
    ...shown(model.relations, 'update')
      .filter((relation) => relation !== parent)
      .map((relation) =>
        catalog.once(relation, 'update', () =>
          new NestedWrites(catalog, model, relation).field('update'),
        ),
      ),
  ];
  return catalog.input(model, `Update${without(catalog, parent)}Input`, fields, parent?.name);
}

export function createManyInput(
  catalog: Catalog,
  model: NamedModel,
  parent?: AnnotatedRelation,
): TypeRef {
  const fields = (): ApiField[] => createManyInputFields(catalog, model, parent);
  const label = parentLabel(catalog, parent);
  return catalog.input(model, `CreateMany${label}Input`, fields, parent?.name);
}

function createManyInputFields(
  catalog: Catalog,
  model: NamedModel,
  parent?: AnnotatedRelation,
): ApiField[] {
  const columns = model.columns.filter((column) => !parent?.fields.includes(column.name));
  const writable = columns.filter((column) => isBulkWritable(model, column));
  if (
    columns.some(
      (column) =>
        column.createMany === 'required' && !writable.includes(column) && !column.notes.computed,
    )
  )
    return [];
  return createFields(catalog, model, writable, 'createMany');
}

/** The root's input, or where that requires what may lead to a parent, a copy that does not. */
function sharedCreateInput(
  catalog: Catalog,
  model: NamedModel,
  write: 'create' | 'createMany',
): TypeRef {
  const [root, fieldsOf] =
    write === 'create'
      ? [createInput, createInputFields]
      : [createManyInput, createManyInputFields];
  const links = requiredLinks(model)[write];
  if (links.length === 0) return root(catalog, model);
  const fields = (): ApiField[] => {
    const names = [...model.columns, ...model.relations]
      .filter(({ name }) => links.includes(name))
      .map(({ graphqlName }) => graphqlName);
    return fieldsOf(catalog, model).map((field) =>
      names.includes(field.name) ? { ...field, optional: true } : field,
    );
  };
  return catalog.input(model, `Nested${upperFirst(write)}Input`, fields);
}

export function updateManyInput(catalog: Catalog, model: NamedModel): TypeRef {
  return catalog.input(model, 'UpdateManyMutationInput', () => [
    ...updateFields(catalog, model),
    ...foreignKeyFields(catalog, model, 'update'),
  ]);
}

export function skipDuplicatesField(model: NamedModel): ApiField[] {
  return model.skipDuplicates ? [optional('skipDuplicates', scalar('Boolean'))] : [];
}

/** The name of a hidden relation appears nowhere, so its model's stands in for it. */
function parentLabel(catalog: Catalog, parent: AnnotatedRelation | undefined): string {
  if (!parent) return '';
  const hidden = SURFACES.every((surface) => !isShown(parent, surface));
  return upperFirst(hidden ? catalog.model(parent.model).stem : catalog.label(parent));
}

function without(catalog: Catalog, parent: AnnotatedRelation | undefined): string {
  return parent ? `Without${parentLabel(catalog, parent)}` : '';
}

/** The inputs of the nested writes on one relation. As in Prisma, they belong to its target. */
class NestedWrites {
  private readonly target: NamedModel;
  /** The relation that the inputs leave out. Shared inputs have none. */
  private readonly back: AnnotatedRelation | undefined;
  private readonly without: string;

  constructor(
    private readonly catalog: Catalog,
    private readonly source: NamedModel,
    private readonly relation: AnnotatedRelation,
  ) {
    this.target = catalog.model(relation.model);
    const back = this.target.relations.find(({ name }) => name === relation.back)!;
    const shares =
      catalog.settings.sharedNestedInputs && canShareInputs(relation, this.target, back);
    this.back = shares ? undefined : back;
    this.without = without(catalog, this.back);
  }

  /** The relation's field in its own model's input. */
  field(surface: 'create' | 'update'): ApiField {
    const { graphqlName, list, nullable, notes } = this.relation;
    const { collapseTo, description } = notes;
    if (collapseTo === undefined || collapseTo === 'none')
      return {
        ...optional(graphqlName, surface === 'create' ? this.inCreate() : this.inUpdate()),
        description,
      };
    return { ...optional(graphqlName, this.type(collapseTo), list), nullable, description };
  }

  private inCreate(): TypeRef {
    const { list, nestedInCreate } = this.relation;
    const kind = list ? this.many() : 'One';
    return this.choice(`CreateNested${kind}${this.without}Input`, nestedInCreate);
  }

  private inUpdate(): TypeRef {
    const { list, nullable, nestedInUpdate } = this.relation;
    const kind = list ? this.many() : nullable ? 'One' : 'OneRequired';
    return this.choice(`Update${kind}${this.without}NestedInput`, nestedInUpdate);
  }

  /** A many-to-many relation has no `createMany`, so it cannot share with a one-to-many. */
  private many(): string {
    const isManyToMany = this.target.relations.some(
      ({ name, list }) => list && name === this.relation.back,
    );
    return !this.back && isManyToMany ? 'ManyToMany' : 'Many';
  }

  /** The input that offers the writes. Only relations that have the same ones share it. */
  private choice(suffix: string, offered: NestedWrite[]): TypeRef {
    return this.input(suffix, () => this.fields(offered), offered.join());
  }

  private input(suffix: string, fields: () => ApiField[], variant = ''): TypeRef {
    const distinction = this.back
      ? `${this.source.name}.${this.relation.name}`
      : `shared ${variant}`;
    return this.catalog.input(this.target, suffix, fields, distinction);
  }

  private newRow(write: 'create' | 'createMany'): TypeRef {
    const { catalog, target, back } = this;
    if (!back) return sharedCreateInput(catalog, target, write);
    return (write === 'create' ? createInput : createManyInput)(catalog, target, back);
  }

  private fields(offered: NestedWrite[]): ApiField[] {
    const listed = this.relation.notes.nested;
    const actions = this.catalog.actions(this.target);
    const allowed = (write: NestedWrite): boolean => {
      const action = NESTED_WRITES[write];
      return listed ? listed.includes(write) : action === undefined || actions.includes(action);
    };
    return offered
      .filter(allowed)
      .map((write) =>
        optional(write, this.type(write), this.relation.list && write !== 'createMany'),
      );
  }

  private type(write: NestedWrite): TypeRef {
    const { catalog, target, back, without } = this;
    const { list } = this.relation;
    const unique = (): TypeRef => whereUniqueInput(catalog, target);
    const create = (): ApiField => required('create', this.newRow('create'));
    const update = (name: string): ApiField => required(name, updateInput(catalog, target, back));
    const where = (): ApiField =>
      list ? required('where', unique()) : optional('where', whereInput(catalog, target));

    switch (write) {
      case 'create':
        return this.newRow('create');
      case 'connect':
      case 'set':
        return unique();
      case 'disconnect':
      case 'delete':
        if (list) return unique();
        return catalog.settings.compat ? whereInput(catalog, target) : scalar('Boolean');
      case 'deleteMany':
        return scalarWhereInput(catalog, target);
      case 'connectOrCreate':
        return this.input(`CreateOrConnect${without}Input`, () => [
          required('where', unique()),
          create(),
        ]);
      case 'createMany':
        return this.input(`CreateMany${without.slice('Without'.length)}InputEnvelope`, () => [
          required('data', this.newRow('createMany'), true),
          ...skipDuplicatesField(target),
        ]);
      case 'upsert':
        return this.input(`Upsert${list ? 'WithWhereUnique' : ''}${without}Input`, () => [
          where(),
          update('update'),
          create(),
        ]);
      case 'update':
        return this.input(
          `Update${list ? 'WithWhereUnique' : 'ToOneWithWhere'}${without}Input`,
          () => [where(), update('data')],
        );
      case 'updateMany':
        return this.input(`UpdateManyWithWhere${without}Input`, () => [
          required('where', scalarWhereInput(catalog, target)),
          required('data', updateManyInput(catalog, target)),
        ]);
    }
  }
}
