import {
  COLLAPSED_WRITES,
  DEFINITION_FORMAT,
  type ApiDefinition,
  type ColumnDefinition,
  type ModelDefinition,
  type RelationDefinition,
} from '../../../schema/src/definition.js';
import {
  isShown,
  type AnnotatedColumn,
  type AnnotatedRelation,
} from '../annotations/annotated-schema.js';
import { nodeKey } from '../api/outputs.js';
import { requiredLinks } from '../api/shared-nested-inputs.js';
import { simpleDefinition } from '../api/simple/simple-model.js';
import type { NamedModel, NamedSchema } from '../naming/name-entities.js';
import { library } from './source-file.js';
import { literal } from './syntax.js';
import type { Scope } from './type-expressions.js';

/** All that the runtime knows of the schema. Hidden parts are here too: keys may run through them. */
export function printMetadata({ file, settings }: Scope, schema: NamedSchema): void {
  const definition: ApiDefinition = {
    format: DEFINITION_FORMAT,
    provider: schema.provider,
    defaultTake: settings.defaultTake,
    contextKey: settings.contextKey,
    compat: settings.compat,
    federated: settings.extras.includes('federation'),
    flatUpdates: settings.flatUpdates,
    foreignKeyInputs: settings.foreignKeyInputs,
    operators: settings.operators.length > 0 ? settings.operators : undefined,
    models: schema.models.map((model) => ({
      ...modelDefinition(model, schema),
      simple: settings.extras.includes('simple') ? simpleDefinition(model) : undefined,
      requiredLinks:
        settings.sharedNestedInputs || settings.foreignKeyInputs ? requiredLinks(model) : undefined,
      nodeKey: nodeKey(settings, model),
    })),
  };
  file.addConstant({
    name: 'api',
    type: file.type(library('ApiRuntime')),
    value: file.runs ? `${file.use('defineApi')}(${literal(definition)})` : '',
  });
}

function ifRenamed(name: string, graphqlName: string): string | undefined {
  return graphqlName === name ? undefined : graphqlName;
}

function modelDefinition(model: NamedModel, schema: NamedSchema): ModelDefinition {
  return {
    name: model.name,
    graphqlName: ifRenamed(model.name, model.typeName),
    table: model.table,
    dbSchema: model.dbSchema,
    hidden: model.hidden,
    embedded: model.embedded,
    columns: model.columns.map((column) => columnDefinition(column, schema)),
    relations: model.relations.map(relationDefinition),
    softDelete: model.notes.softDelete,
    filters: model.notes.filters?.map(({ name }) => name),
    search: model.notes.search,
    keys: model.keys.map(({ name, graphqlName, fields, primary, dbName }) => ({
      name,
      graphqlName: ifRenamed(name, graphqlName),
      fields,
      primary,
      dbName,
    })),
  };
}

function columnDefinition(column: AnnotatedColumn, { enums }: NamedSchema): ColumnDefinition {
  const { type } = column;
  const { sorted, stored } =
    (type.kind === 'enum' && enums.find(({ name }) => name === type.name)) || {};
  return {
    name: column.name,
    graphqlName: ifRenamed(column.name, column.graphqlName),
    dbName: column.dbName,
    type: type.kind === 'scalar' ? type.name : type.kind === 'enum' ? 'Enum' : 'Composite',
    native: column.native,
    length: column.length,
    scale: column.scale,
    isUpdatedAt: column.stamped,
    isPrecise: column.isPrecise,
    ...column.default,
    composite: type.kind === 'composite' ? type.name : undefined,
    list: column.list,
    nullable: column.nullable,
    hidden: !isShown(column, 'output'),
    writeOnly:
      !isShown(column, 'output') &&
      !column.notes.computed &&
      (isShown(column, 'create') || isShown(column, 'update')),
    computed: column.notes.computed,
    validate: column.notes.validate,
    values: sorted,
    dbValues: stored?.some((name, index) => name !== sorted![index]) ? stored : undefined,
    search: isShown(column, 'where') ? column.search : undefined,
    isDay: column.isDay,
    noExtremes: !column.extremes,
    restricted: column.notes.restricted,
    isVersion: column.notes.isVersion,
    derived: column.notes.expression,
    scalar: column.notes.scalar,
    json: column.notes.json,
    upload: column.notes.upload && {
      ...column.notes.upload,
      writes: (['create', 'update'] as const).filter((surface) => isShown(column, surface)),
    },
  };
}

function relationDefinition(relation: AnnotatedRelation): RelationDefinition {
  const holdsKey = relation.fields.length > 0;
  return {
    name: relation.name,
    graphqlName: ifRenamed(relation.name, relation.graphqlName),
    model: relation.model,
    list: relation.list,
    nullable: relation.nullable,
    back: relation.back,
    fields: holdsKey ? relation.fields : undefined,
    references: holdsKey ? relation.references : undefined,
    indexed: holdsKey && relation.indexed,
    link: relation.link,
    nested: relation.notes.nested,
    collapse: COLLAPSED_WRITES.find((write) => write === relation.notes.collapseTo),
    cascades: relation.cascades,
    onDelete: relation.onDelete,
  };
}
