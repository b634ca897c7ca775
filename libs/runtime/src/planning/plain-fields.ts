// Finds the generated fields that nobody has changed. Only those may be answered from a plan;
// any other goes through its resolver, and so through its guards.
import {
  defaultFieldResolver,
  getNamedType,
  isObjectType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { RelationCounter } from '../execution/api-runtime.js';
import { RequestScope } from '../execution/request-scope.js';

export type AnyField = GraphQLField<unknown, unknown>;
type Resolve = GraphQLFieldResolver<unknown, unknown>;

export type PlainField =
  | { kind: 'column'; column: Column }
  | { kind: 'rows' | 'count'; relation: Relation }
  | { kind: 'counts' };

/** The field resolvers of one model that are served as they were generated. */
export interface PlainResolvers {
  relations: Set<Relation>;
  /** The provider of `_count`. */
  counts?: object;
}

/** What Nest names the function that reads a property. Under another name, a column is merely not pruned. */
const NEST_PROPERTY_RESOLVER = 'rootFieldResolver';

/** Under Nest 11, a column called `toString` is given that method of the map of resolvers. */
function hasInheritedResolver({ name, resolve }: AnyField): boolean {
  const inherited = (Object.prototype as Record<string, { name?: string } | undefined>)[name];
  return inherited !== undefined && resolve?.name.replace(/^bound /, '') === inherited.name;
}

export class PlainFields {
  private readonly installed = new Map<
    string,
    { resolve: Resolve | undefined; plain: PlainField }
  >();
  private readonly fields = new Map<AnyField, PlainField>();
  private readonly modelsByType = new Map<GraphQLObjectType, Model>();

  constructor(private readonly resolvers: Map<Model, PlainResolvers>) {}

  /** Before the app's own transforms, so that whatever they wrap around a field stays around it. */
  install(schema: GraphQLSchema): GraphQLSchema {
    for (const [type, model] of this.modelTypes(schema)) {
      const { relations, counts } = this.resolvers.get(model)!;
      for (const field of Object.values(type.getFields())) {
        const source = model.graphqlField(field.name);
        if (source?.kind === 'column') this.installColumn(type, field, source);
        else if (source && relations.has(source))
          this.replace(type, field, { kind: 'rows', relation: source }, fromPlan(field.resolve));
        else if (field.name === '_count' && counts) this.installCounts(type, field, model, counts);
      }
    }
    return schema;
  }

  /** After every transform and wrapper: a field is plain only if its resolver is still ours. */
  confirm(schema: GraphQLSchema): void {
    for (const [type, model] of this.modelTypes(schema)) this.modelsByType.set(type, model);
    for (const [coordinate, { resolve, plain }] of this.installed) {
      const [typeName = '', fieldName = ''] = coordinate.split('.');
      const type = schema.getType(typeName);
      const field = isObjectType(type) ? type.getFields()[fieldName] : undefined;
      if (field && field.resolve === resolve) this.fields.set(field, plain);
    }
    this.installed.clear();
  }

  get(field: AnyField): PlainField | undefined {
    return this.fields.get(field);
  }

  ofKind(wanted: PlainField['kind']): AnyField[] {
    return [...this.fields].filter(([, { kind }]) => kind === wanted).map(([field]) => field);
  }

  modelOf(type: unknown): Model | undefined {
    return this.modelsByType.get(type as GraphQLObjectType);
  }

  private modelTypes(schema: GraphQLSchema): [GraphQLObjectType, Model][] {
    return [...this.resolvers.keys()].flatMap((model): [GraphQLObjectType, Model][] => {
      const type = schema.getType(model.graphqlName);
      return isObjectType(type) ? [[type, model]] : [];
    });
  }

  private installColumn(type: GraphQLObjectType, field: AnyField, column: Column): void {
    if (field.resolve?.name !== NEST_PROPERTY_RESOLVER && !hasInheritedResolver(field)) return;
    const { name } = column;
    // With no resolver at all, a compiled query reads the property inline.
    const isDirect = name === field.name && !(name in Object.prototype);
    this.replace(
      type,
      field,
      { kind: 'column', column },
      isDirect ? undefined : (row) => (row as PlainObject)[name],
    );
  }

  private installCounts(
    type: GraphQLObjectType,
    field: AnyField,
    model: Model,
    resolver: object,
  ): void {
    this.replace(
      type,
      field,
      { kind: 'counts' },
      (row, _args, context, info) =>
        new RelationCounter(row as PlainObject, { resolver, context: context as object, info }),
    );
    const counts = getNamedType(field.type) as GraphQLObjectType;
    for (const count of Object.values(counts.getFields())) {
      const relation = model.graphqlField(count.name);
      if (relation?.kind === 'relation')
        this.replace(counts, count, { kind: 'count', relation }, fromPlan(count.resolve));
    }
  }

  private replace(
    type: GraphQLObjectType,
    field: AnyField,
    plain: PlainField,
    resolve: Resolve | undefined,
  ): void {
    field.resolve = resolve;
    this.installed.set(`${type.name}.${field.name}`, { resolve, plain });
  }
}

/** No promise and no Nest wrapper where the value was loaded ahead. */
function fromPlan(resolve: Resolve = defaultFieldResolver): Resolve {
  return (source, args, context, info) => {
    const row = source instanceof RelationCounter ? source.parent : source;
    const value = RequestScope.find(context as object, info)?.loaded.get(info.fieldNodes, row);
    return value === undefined ? resolve(source, args, context, info) : value;
  };
}
