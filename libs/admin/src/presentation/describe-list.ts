import type { GraphQLSchema } from 'graphql';
import type { ServedApi } from '../../../runtime/src/facade.js';
import type { Operation } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import type { AnyField } from '../description/input-types.js';
import type { ListFacts } from '../description/list-facts.js';
import type { PanelResource } from '../description/panel.js';
import { describeBulkCreate } from './describe-bulk-create.js';
import { describeSearch } from './describe-search.js';

export function describeList(
  { handlers, maxBulkRowsOf, options }: ServedApi,
  model: Model,
  resource: PanelResource,
  resources: PanelResource[],
  isReadOnly = false,
): ListFacts {
  const { findMany, count, aggregate, create } = resource.operations;
  if (!findMany) return {};
  const schema = options.schema as GraphQLSchema;
  const mutation = (operation: Operation): AnyField | undefined => {
    const handler = handlers.find(
      ({ declaration: { model: own, serves } }) =>
        own === model &&
        serves.kind === 'action' &&
        (serves.variant ?? serves.action) === operation,
    );
    return handler && schema.getMutationType()?.getFields()[handler.field];
  };
  const createMany = create && mutation('createMany');
  return {
    restore: resource.key && !isReadOnly ? mutation('restore')?.name : undefined,
    countsApart: Boolean(count ?? aggregate),
    searchedColumns: describeSearch(schema, model, resource, resources),
    bulkCreate: createMany
      ? describeBulkCreate(createMany, model, resource, maxBulkRowsOf(model.schema))
      : undefined,
  };
}
