// The models of a service that this package has generated.
import type { GraphQLSchema } from 'graphql';
import { describeSchema } from '../../description/describe-schema.js';
import type { Relation, Resource } from '../../description/description.js';

export function ownResources(schema: GraphQLSchema): Resource[] {
  const queries = schema.getQueryType()!.getFields();
  const isListed = ({ operations: { findMany = '' } }: Resource): boolean =>
    ['where', 'take', 'skip'].every((arg) =>
      queries[findMany]?.args.some(({ name }) => name === arg),
    );
  // Other generators, and our simple grammar, have some of the same names.
  const resources = describeSchema(schema).map((resource) =>
    isListed(resource) ? resource : { ...resource, operations: {} },
  );
  if (!resources.some(isListed)) return [];
  for (const resource of resources) {
    pairRelations(resource, resources);
    // A file would go straight to the service's storage, which the page may not reach.
    for (const field of resource.fields) if (field.kind === 'column') field.upload = undefined;
  }
  return resources;
}

const relationsTo = (name: string, { fields }: Resource): Relation[] =>
  fields.filter((field): field is Relation => field.kind === 'relation' && field.target === name);

/** A schema does not name a relation's other side, but there is often only one that it can be. */
function pairRelations(resource: Resource, all: Resource[]): void {
  for (const target of all) {
    const [ours, theirs] = [relationsTo(target.name, resource), relationsTo(resource.name, target)];
    const expected = target === resource ? 2 : 1;
    if (ours.length !== expected || theirs.length !== expected) continue;
    for (const relation of ours) {
      const back = theirs.find((other) => other !== relation)!;
      Object.assign(relation, { back: back.name, manyToMany: relation.list && back.list });
    }
  }
}
