import { settingsOf, type Handler } from '../../../runtime/src/facade.js';
import type { Column, Model } from '../../../schema/src/model.js';
import { dependentsOf } from '../description/dependents.js';
import type {
  FieldFacts,
  ModelFacts,
  OperationKind,
  Operations,
} from '../description/description.js';

const USED: string[] = [
  'findOne',
  'findMany',
  'count',
  'aggregate',
  'create',
  'update',
  'updateMany',
  'delete',
  'deleteMany',
] satisfies OperationKind[];

interface Served {
  operations: Operations;
  /** The columns that have a read rule. One that is nullable has no annotation to show it. */
  ruled: Column[];
}

/** The visible models of every Prisma schema that the endpoint serves, each with what is registered of it. */
export function servedModels(handlers: Handler[]): Map<Model, Served> {
  const schemas = new Map(handlers.map((handler) => [handler.declaration.model.schema, handler]));
  const served = new Map<Model, Served>();
  for (const [{ models }, handler] of schemas) {
    for (const model of models.values()) {
      if (model.hidden || model.embedded) continue;
      served.set(model, { operations: {}, ruled: settingsOf(handler)?.ruledColumns(model) ?? [] });
    }
  }
  for (const { declaration, field } of handlers) {
    const { model, serves, parent, method } = declaration;
    const kind =
      parent === 'Subscription'
        ? /(Created|Updated|Deleted)(_\d+)?$/.exec(method)?.[1]?.toLowerCase()
        : serves.kind === 'action' &&
          !serves.variant &&
          USED.includes(serves.action) &&
          serves.action;
    if (kind) served.get(model)!.operations[kind as OperationKind] = field;
  }
  return served;
}

export function modelFacts(model: Model, { operations, ruled }: Served): ModelFacts {
  // A relation stands where its key does, which is where the schema's author put it.
  const placed = model.columns.flatMap((column) => [
    ...model.relations.filter(({ holdsKey, join }) => holdsKey && join?.local.at(-1) === column),
    column,
  ]);
  const fields = [...new Set([...placed, ...model.derived, ...model.relations])].map(
    (field): [string, FieldFacts] => {
      if (field.kind === 'column')
        return [field.graphqlName, columnFacts(field, ruled.includes(field))];
      const { target, list, back, holdsKey, join, collapse } = field;
      const pairs = join?.remote.map(
        ({ graphqlName }, index) => [graphqlName, join.local[index]!.graphqlName] as const,
      );
      const relation = {
        target: target.graphqlName,
        list,
        back: back.graphqlName,
        manyToMany: list && back.list,
        collapse,
        required: model.requiredLinks?.create.includes(field.name) ?? false,
        foreignKey: holdsKey && pairs ? new Map(pairs) : undefined,
      };
      return [field.graphqlName, { nullable: field.nullable, relation }];
    },
  );
  return {
    name: model.graphqlName,
    operations,
    keys: model.keys.map(({ graphqlName, columns }) => ({
      name: graphqlName,
      columns: columns.map((column) => column.graphqlName),
    })),
    fields: new Map(fields),
    version: model.version?.graphqlName,
    softDelete: model.softDelete?.graphqlName,
    dependents: dependentsOf(model),
  };
}

function columnFacts(column: Column, isRuled: boolean): FieldFacts {
  const { nullable = false, type, native, scalar, json, upload } = column;
  const hasOwnType = (scalar ?? json) !== undefined && type !== 'Enum' && type !== 'Composite';
  return {
    nullable,
    validate: column.validate,
    isDay: column.isDay,
    isTime: native === 'Time' || native === 'Timetz' || undefined,
    scale: column.scale,
    isUpdatedAt: column.isUpdatedAt,
    restricted: isRuled || column.restricted,
    upload: upload && { maxSize: upload.maxSize, accept: upload.accept },
    stored: hasOwnType ? type : undefined,
  };
}
