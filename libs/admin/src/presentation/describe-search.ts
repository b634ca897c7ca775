import type { GraphQLInputObjectType, GraphQLSchema } from 'graphql';
import type { Column, Model } from '../../../schema/src/model.js';
import { innerFields } from '../description/input-types.js';
import type { SearchedColumn } from '../description/list-facts.js';
import type { PanelResource } from '../description/panel.js';

/** Nothing where the API's own search will do: the model has chosen its columns, or no relation has a label. */
export function describeSearch(
  schema: GraphQLSchema,
  model: Model,
  resource: PanelResource,
  resources: PanelResource[],
): SearchedColumn[] | undefined {
  if (model.search || !resource.searchable) return undefined;
  const searched = ({ inputs }: PanelResource, columns: Column[]): SearchedColumn[] => {
    const where = schema.getType(inputs.where ?? '') as GraphQLInputObjectType | undefined;
    return columns.flatMap(({ graphqlName: name, search }) => {
      const operators = innerFields(where?.getFields()[name]).map((item) => item.name);
      return search && operators.length > 0
        ? { name, as: search, hasMode: operators.includes('mode') }
        : [];
    });
  };
  const labels = resource.fields.flatMap((field) => {
    if (field.kind !== 'relation' || field.hidden || !field.operators.includes('is')) return [];
    const target = resources.find(({ name }) => name === field.target)!;
    const { columns, derived } = model.relations.find(
      ({ graphqlName }) => graphqlName === field.name,
    )!.target;
    const naming = [...columns, ...derived].filter(({ graphqlName }) =>
      target.fields.some(
        ({ name, source }) => name === graphqlName && target.recordLabel.includes(source),
      ),
    );
    return searched(target, naming).map((column) => ({ ...column, relation: field.name }));
  });
  return labels.length > 0 ? [...searched(resource, model.columns), ...labels] : undefined;
}
