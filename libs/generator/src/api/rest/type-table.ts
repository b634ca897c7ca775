import type { RestField, RestType } from '../../../../schema/src/rest.js';
import { shown } from '../../annotations/annotated-schema.js';
import type { NamedModel } from '../../naming/name-entities.js';
import type { ApiField, ApiType, TypeRef } from '../api-model.js';
import { annotationsOf } from '../outputs.js';

const enumOf = (name: string, ...values: string[]): RestType => ({
  name,
  kind: 'enum',
  values: values.map((value) => ({ name: value })),
});

const BUILT_INS: RestType[] = [
  enumOf('SortOrder', 'asc', 'desc'),
  enumOf('NullsOrder', 'first', 'last'),
  enumOf('QueryMode', 'default', 'insensitive'),
  enumOf('JsonNullValueFilter', 'DbNull', 'JsonNull', 'AnyNull'),
  {
    name: 'SortOrderInput',
    kind: 'input',
    fields: [
      { name: 'sort', type: 'SortOrder', required: true },
      { name: 'nulls', type: 'NullsOrder' },
    ],
  },
];

/** The API's types in the form that REST's metadata has. */
export class TypeTable {
  private readonly names: Map<string, string>;
  private readonly byId: Map<string, RestType>;

  constructor(types: ApiType[]) {
    this.names = new Map(types.map(({ id, name }) => [id, name]));
    this.byId = new Map(types.map((type) => [type.id, this.converted(type)]));
  }

  /** Nothing for a type that was pruned. */
  nameOf(type: TypeRef | undefined): string | undefined {
    if (type?.kind === 'custom') return this.nameOf(type.stored);
    return type?.kind === 'declared' ? this.names.get(type.id) : type?.name;
  }

  /** In GraphQL, a resolver adds these to the model's type. */
  addRelations(
    row: TypeRef,
    model: NamedModel,
    counts: TypeRef,
    typeOf: (model: string) => TypeRef,
  ): void {
    const relations = shown(model.relations, 'output').map((relation) => ({
      name: relation.graphqlName,
      type: typeOf(relation.model),
      list: relation.list,
      nullable: relation.nullable,
      ...annotationsOf(relation),
    }));
    const added = [
      ...relations,
      ...(this.nameOf(counts) ? [{ name: '_count', type: counts }] : []),
    ];
    this.fieldsOf(row).push(...added.map((field) => this.field(field, false)));
    for (const field of this.fieldsOf(counts)) field.required = false;
  }

  /** For those who describe a body. The engine has its own copy to check. */
  addRules(body: TypeRef | undefined, { columns }: NamedModel): void {
    for (const field of this.fieldsOf(body)) {
      const { validate, upload } =
        columns.find(({ graphqlName }) => graphqlName === field.name)?.notes ?? {};
      Object.assign(field, { validate, upload });
    }
  }

  types(): RestType[] {
    return [...BUILT_INS, ...this.byId.values()];
  }

  private fieldsOf(type: TypeRef | undefined): RestField[] {
    return (type?.kind === 'declared' && this.byId.get(type.id)?.fields) || [];
  }

  private converted({ name, kind, description, fields, values }: ApiType): RestType {
    if (kind === 'enum') {
      const own = values!.map((item) => ({
        name: item.name,
        stored: item.value === item.name ? undefined : item.value,
      }));
      return { name, kind, description, values: own };
    }
    const isInput = kind === 'input';
    return {
      name,
      kind: isInput ? 'input' : 'output',
      description,
      fields: fields.map((field) =>
        // An output is optional to GraphQL where it may be null.
        isInput
          ? this.field(field, !field.optional)
          : this.field({ ...field, nullable: field.optional }, true),
      ),
    };
  }

  private field(field: ApiField, isRequired: boolean): RestField {
    const { name, type, list, nullable, property, description, deprecation, complexity } = field;
    return {
      name,
      type: this.nameOf(type)!,
      list,
      required: isRequired,
      nullable,
      property: property === name ? undefined : property,
      description,
      deprecated: deprecation !== undefined,
      cost: complexity,
      ...(type.kind === 'custom' && { [type.side ? 'json' : 'scalar']: type.name }),
    };
  }
}
