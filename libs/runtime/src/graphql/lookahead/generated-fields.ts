// Finds the generated fields that nobody has changed. Only those may be answered from a
// lookahead; any other goes through its resolver.
import {
  defaultFieldResolver,
  getNamedType,
  isObjectType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import type { Row } from '../../query/row.js';
import type { AnyField, Resolve } from '../field-notes.js';
import { RelationCounter } from '../relation-counts.js';
import { RequestScope } from '../request-scope.js';

export type GeneratedField =
  | { kind: 'column'; column: Column }
  | { kind: 'rows' | 'count' | 'aggregate'; relation: Relation }
  | { kind: 'counts' };

/** The field resolvers of one model that are served as they were generated. */
export interface GeneratedResolvers {
  relations: Set<Relation>;
  /** The relation of each connection field, by that field's name. */
  connections: Map<string, Relation>;
  /** The same for aggregates. */
  aggregates: Map<string, Relation>;
  /** The provider of `_count`. */
  counts?: object;
}

/** What Nest names the function that reads a property. Under another name, a column is merely not pruned. */
const NEST_PROPERTY_RESOLVER = 'rootFieldResolver';

export function readsProperty({ resolve }: AnyField): boolean {
  return resolve === undefined || resolve.name === NEST_PROPERTY_RESOLVER;
}

/** Under Nest 11, a column called `toString` is given that method of the map of resolvers. */
function hasInheritedResolver({ name, resolve }: AnyField): boolean {
  const inherited = (Object.prototype as Record<string, { name?: string } | undefined>)[name];
  return inherited !== undefined && resolve?.name.replace(/^bound /, '') === inherited.name;
}

export class GeneratedFields {
  private readonly installed = new Map<string, { resolve: Resolve; generated: GeneratedField }>();
  private readonly fields = new Map<AnyField, GeneratedField>();
  private readonly modelsByType = new Map<GraphQLObjectType, Model>();

  constructor(private readonly resolvers: Map<Model, GeneratedResolvers>) {}

  /** Before the app's own transforms, so that whatever they wrap around a field stays around it. */
  install(schema: GraphQLSchema): GraphQLSchema {
    for (const [type, model] of this.modelTypes(schema)) {
      const { relations, connections, aggregates, counts } = this.resolvers.get(model)!;
      for (const field of Object.values(type.getFields())) {
        const source = model.graphqlField(field.name);
        const relation =
          source?.kind === 'relation' && relations.has(source)
            ? source
            : connections.get(field.name);
        if (source?.kind === 'column') this.installColumn(type, field, source);
        else if (relation)
          this.replace(type, field, { kind: 'rows', relation }, fromLookahead(field.resolve));
        else if (aggregates.has(field.name))
          this.replace(
            type,
            field,
            { kind: 'aggregate', relation: aggregates.get(field.name)! },
            fromLookahead(field.resolve),
          );
        else if (field.name === '_count' && counts) this.installCounts(type, field, model, counts);
      }
    }
    return schema;
  }

  /** After every transform and wrapper: a field counts only if its resolver is still ours. */
  confirm(schema: GraphQLSchema, isFinal: boolean): void {
    for (const [type, model] of this.modelTypes(schema)) this.modelsByType.set(type, model);
    for (const [coordinate, { resolve, generated }] of this.installed) {
      const [typeName = '', fieldName = ''] = coordinate.split('.');
      const type = schema.getType(typeName);
      const field = isObjectType(type) ? type.getFields()[fieldName] : undefined;
      if (!field || field.resolve !== resolve) continue;
      this.fields.set(field, generated);
      // With no resolver at all, a compiled query reads the property inline. A rename would lose it.
      const isProperty = generated.kind === 'column' && generated.column.name === field.name;
      if (isFinal && isProperty && !(field.name in Object.prototype)) field.resolve = undefined;
    }
  }

  /** Whether a relation's field is answered from lookaheads, and so may never reach its resolver. */
  has(relation: Relation): boolean {
    return this.resolvers.get(relation.source)?.relations.has(relation) ?? false;
  }

  hasConnection(relation: Relation): boolean {
    return [...(this.resolvers.get(relation.source)?.connections.values() ?? [])].includes(
      relation,
    );
  }

  hasAggregate(relation: Relation): boolean {
    return [...(this.resolvers.get(relation.source)?.aggregates.values() ?? [])].includes(relation);
  }

  get(field: AnyField): GeneratedField | undefined {
    return this.fields.get(field);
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

    this.replace(type, field, { kind: 'column', column }, (row) => (row as Row)[name]);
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
        new RelationCounter(row as Row, { resolver, context: context, info }),
    );
    const counts = getNamedType(field.type) as GraphQLObjectType;
    for (const count of Object.values(counts.getFields())) {
      const relation = model.graphqlField(count.name);
      if (relation?.kind === 'relation')
        this.replace(counts, count, { kind: 'count', relation }, fromLookahead(count.resolve));
    }
  }

  private replace(
    type: GraphQLObjectType,
    field: AnyField,
    generated: GeneratedField,
    resolve: Resolve,
  ): void {
    field.resolve = resolve;
    this.installed.set(`${type.name}.${field.name}`, { resolve, generated });
  }
}

/** No promise and no Nest wrapper where the value was loaded ahead. */
function fromLookahead(resolve: Resolve = defaultFieldResolver): Resolve {
  return (source, args, context, info) => {
    const row = source instanceof RelationCounter ? source.parent : source;
    const value = RequestScope.find(context, info)?.loaded.get(info.fieldNodes, row);
    return value === undefined ? resolve(source, args, context, info) : value;
  };
}
