import { Kind, OperationTypeNode, parse, print, type DocumentNode } from 'graphql';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Outgoing } from '../send-request.js';
import { RefusedCall, type Operation } from '../service.js';

const MAX_TOKENS = 20_000;

export function graphqlRequest(url: URL, body: { query: string; variables?: unknown }): Outgoing {
  const headers = { 'content-type': 'application/json', accept: 'application/json' };
  return { url, method: 'POST', headers, body: JSON.stringify(body) };
}

/** What is sent is printed from what was checked, so the service cannot read it another way. */
export function checkedRequest(url: URL, call: unknown, allowed: Operation[]): Outgoing {
  const { query, variables } = Object(call) as PlainObject;
  if (typeof query !== 'string' || !(variables == null || isPlainObject(variables)))
    throw new RefusedCall(400, 'A call must be { query, variables }.');
  const document = parsed(query);
  const [definition, other] = document.definitions.filter(
    ({ kind }) => kind !== Kind.FRAGMENT_DEFINITION,
  );
  if (
    other ||
    definition?.kind !== Kind.OPERATION_DEFINITION ||
    definition.operation === OperationTypeNode.SUBSCRIPTION
  )
    throw new RefusedCall(400, 'A call must be one query or one mutation.');

  const isMutation = definition.operation === OperationTypeNode.MUTATION;
  for (const selection of definition.selectionSet.selections) {
    if (selection.kind !== Kind.FIELD)
      throw new RefusedCall(400, 'A call cannot have a fragment at its root.');
    const field = selection.name.value;
    if (!allowed.some(({ name, writes }) => name === field && writes === isMutation))
      throw new RefusedCall(403, `The panel may not call ${field}. source.allow can permit it.`);
  }
  return graphqlRequest(url, { query: print(document), variables });
}

function parsed(query: string): DocumentNode {
  try {
    return parse(query, { maxTokens: MAX_TOKENS, noLocation: true });
  } catch (error) {
    throw new RefusedCall(400, (error as Error).message);
  }
}

/** The root fields of a document that has been validated. */
export function rootFields(text: string): string[] {
  return parse(text)
    .definitions.flatMap((node) =>
      node.kind === Kind.OPERATION_DEFINITION ? node.selectionSet.selections : [],
    )
    .flatMap((node) => (node.kind === Kind.FIELD ? node.name.value : []));
}
