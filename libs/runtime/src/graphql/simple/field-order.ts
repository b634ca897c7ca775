import { isObjectType, type GraphQLSchema } from 'graphql';
import type { Model } from '../../../../schema/src/model.js';

/**
 * ra-data-graphql-simple fills the argument `authorId` from a record's `authorId` and from its
 * `author.id`, and the one that comes later in the type wins. A form edits the foreign key, so
 * that must come later, or the edit would be lost to the `author` that the form was loaded with.
 */
export function listKeysAfterRelations(schema: GraphQLSchema, model: Model): void {
  const type = schema.getType(model.graphqlName);
  if (!isObjectType(type)) return;
  const fields = type.getFields();
  for (const { graphqlName } of model.relations) {
    const key = fields[`${graphqlName}Id`];
    if (!key) continue;
    delete fields[key.name];
    fields[key.name] = key;
  }
}
