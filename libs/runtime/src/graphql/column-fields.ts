// The fields of a model that are more than a property of its row. A hand-written resolver may
// return rows straight from Prisma, which have met no field rule and have no derived field.
import {
  defaultFieldResolver,
  isObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { urlFieldName } from '../../../schema/src/definition.js';
import type { Column, Model } from '../../../schema/src/model.js';
import { withPermittedValues } from '../engine/look-ups.js';
import type { Settings } from '../engine/settings.js';
import { toClientError } from '../errors/client-error.js';
import { isMasked } from '../query/masks.js';
import type { Row } from '../query/row.js';
import { enter } from './entry.js';
import { addNotes, type Resolve } from './field-notes.js';
import { readsProperty } from './lookahead/generated-fields.js';
import { withNeeded } from './lookahead/look-ahead.js';
import { nodeIdOf } from './nodes.js';

export function installColumnFields(schema: GraphQLSchema, model: Model, settings: Settings): void {
  const type = schema.getType(model.graphqlName);
  if (!isObjectType(type)) return;
  const fields = type.getFields();
  const ruled = settings.ruledColumns(model) ?? [];
  for (const column of new Set([...ruled, ...model.derived])) {
    const field = fields[column.graphqlName];
    if (!field) continue;
    if (readsProperty(field)) addNotes(field, { needs: [column.name] });
    field.resolve = permitting(
      field.resolve ?? defaultFieldResolver,
      model,
      column,
      ruled.includes(column),
    );
  }

  for (const column of model.uploads) {
    const field = fields[urlFieldName(column)];
    if (!field || !readsProperty(field)) continue;
    const url: Resolve = (row, _args, context) =>
      settings.files!.url((row as Row)[column.name], context).catch((error: unknown) => {
        throw toClientError(error, model);
      });
    addNotes(field, { needs: [column.name] });
    field.resolve = withNeeded(url, model, [column], ruled);
  }

  if (model.nodeKey && fields.nodeId) {
    const { columns } = model.nodeKey;
    addNotes(fields.nodeId, { needs: columns.map(({ name }) => name) });
    fields.nodeId.resolve = withNeeded((row) => nodeIdOf(model, row as Row), model, columns);
  }
}

function permitting(resolve: Resolve, model: Model, column: Column, isRuled: boolean): Resolve {
  const { name, derived } = column;
  const completed = async (row: Row, context: object, info: GraphQLResolveInfo): Promise<Row> => {
    try {
      const { call } = await enter({ model }, { resolver: model, context, info });
      return await withPermittedValues(call, model, row, [column]);
    } catch (error) {
      throw toClientError(error, model);
    }
  };
  return (source, args, context, info) => {
    const row = source as Row;
    const value = row[name];
    const isReady = value === undefined ? !derived : value === null || !isRuled || isMasked(row);
    return isReady
      ? resolve(row, args, context, info)
      : completed(row, context, info).then((own) => resolve(own, args, context, info));
  };
}
