import type { Handler } from '../../../runtime/src/facade.js';
import type { Column, Model } from '../../../schema/src/model.js';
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

/** The visible models of every Prisma schema that the endpoint serves, each with what is registered of it. */
export function servedModels(handlers: Handler[]): Map<Model, Operations> {
  const schemas = new Set(handlers.map(({ declaration }) => declaration.model.schema));
  const models = [...schemas].flatMap((schema) => [...schema.models.values()]);
  const served = new Map<Model, Operations>(
    models.filter(({ hidden, embedded }) => !hidden && !embedded).map((model) => [model, {}]),
  );
  for (const { declaration, field } of handlers) {
    const { model, serves, parent, method } = declaration;
    const kind =
      parent === 'Subscription'
        ? /(Created|Updated|Deleted)(_\d+)?$/.exec(method)?.[1]?.toLowerCase()
        : serves.kind === 'action' &&
          !serves.variant &&
          USED.includes(serves.action) &&
          serves.action;
    if (kind) served.get(model)![kind as OperationKind] = field;
  }
  return served;
}

export function modelFacts(model: Model, operations: Operations): ModelFacts {
  // A relation stands where its key does, which is where the schema's author put it.
  const placed = model.columns.flatMap((column) => [
    ...model.relations.filter(({ holdsKey, join }) => holdsKey && join?.local.at(-1) === column),
    column,
  ]);
  const fields = [...new Set([...placed, ...model.derived, ...model.relations])].map(
    (field): [string, FieldFacts] => {
      if (field.kind === 'column') return [field.graphqlName, columnFacts(field)];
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
  };
}

function columnFacts(column: Column): FieldFacts {
  const { nullable = false, type, validate, isDay, restricted, scalar, json } = column;
  const hasOwnType = (scalar ?? json) !== undefined && type !== 'Enum' && type !== 'Composite';
  const isTime = column.native === 'Time' || column.native === 'Timetz' || undefined;
  return { nullable, validate, isDay, isTime, restricted, stored: hasOwnType ? type : undefined };
}
