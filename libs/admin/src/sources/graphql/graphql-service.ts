import type { GraphQLSource } from '../../source-options.js';
import type { Report } from '../report.js';
import type { Service } from '../service.js';
import { findCandidates } from './conventions.js';
import { checkedRequest } from './graphql-request.js';
import { loadSchema } from './load-schema.js';
import { operationsOf } from './operations.js';
import { ownResources } from './own-grammar.js';

export async function graphqlService(source: GraphQLSource, report: Report): Promise<Service> {
  const url = new URL(source.graphql);
  const schema = await loadSchema(source, report);
  const operations = operationsOf(schema);
  const own = ownResources(schema);
  const isOwn = (name: string): boolean =>
    own.some((resource) => resource.name === name && resource.operations.findMany);
  return {
    url,
    schema,
    operations,
    own,
    candidates: findCandidates(operations).filter(({ name }) => !isOwn(name)),
    schemes: [],
    requestFor: (call, allowed) => checkedRequest(url, call, allowed),
  };
}
