import {
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { Model } from '../../../../schema/src/model.js';
import { addNotes, type AnyField } from '../field-notes.js';
import { actionCost, connectionCost, simpleListCost, type Cost } from './cost.js';
import { noteImpliedConditions } from './implied-conditions.js';

/** Holds a field whose `take` is the size of a page to the largest page. */
export function limitPage(field: AnyField, maxTake: number): void {
  addNotes(field, { maxTake });
  const take = field.args.find(({ name }) => name === 'take');
  if (typeof take?.defaultValue === 'number')
    take.defaultValue = Math.min(take.defaultValue, maxTake);
}

/** A hand-written field that takes the generated arguments of a list costs what that list does. */
export function priceHandWrittenPages(
  schema: GraphQLSchema,
  models: Model[],
  isGenerated: (field: AnyField) => boolean,
): void {
  const byName = new Map(models.map((model) => [model.graphqlName, model]));
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const model = field.args.length > 0 && !isGenerated(field) && modelOf(field, byName);
      if (!model) continue;
      noteImpliedConditions(field, model);
      const cost = costOf(field, model);
      if (cost)
        field.extensions = { ...field.extensions, complexity: field.extensions.complexity ?? cost };
    }
  }
}

/** The types of its arguments tell the model. */
function modelOf({ args }: AnyField, models: Map<string, Model>): Model | undefined {
  return args
    .map((arg) =>
      /^(.+?)(WhereInput|WhereUniqueInput|OrderBy\w+Input|Filter)(_\d+)?$/.exec(
        getNamedType(arg.type).name,
      ),
    )
    .map((match) => models.get(match?.[1] ?? ''))
    .find(Boolean);
}

/** The names of its arguments tell the kind of list. */
function costOf({ args, type }: AnyField, model: Model): Cost | undefined {
  const named = (name: string): AnyField['args'][number] | undefined =>
    args.find((arg) => arg.name === name);
  if (named('perPage')) return simpleListCost(model);
  if (named('first')) return connectionCost(model);
  // The `take` of a count or of findFirst has no default, and gives no page.
  const take = named('take');
  const isPage = take && (take.defaultValue !== undefined || isListType(getNullableType(type)));
  return isPage ? actionCost(model, 'findMany') : undefined;
}
