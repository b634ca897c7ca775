// A route's arguments as a request to the engine, and its result as JSON and headers.
import { actionOf, isWrite } from '../../../schema/src/actions.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Route } from '../../../schema/src/rest.js';
import type { Call } from '../engine/call.js';
import { run } from '../engine/engine.js';
import type { Request } from '../query/request.js';
import { parseArguments } from '../query/arguments/action-arguments.js';
import { actionToApiArguments } from '../query/arguments/api-arguments.js';
import { filterQuery } from '../query/arguments/read-arguments.js';
import { notFound, RequestError } from '../query/request-error.js';
import type { Row } from '../query/row.js';
import { Answer } from './answer.js';
import { parseFlatWrite } from './flat-data.js';
import type { Resource } from './resource.js';
import type { RestArgs } from './rest-args.js';

export interface RouteCall {
  call: Call;
  maxComplexity: number;
  /** The path that was asked for. */
  path: string;
  setHeader: (name: string, value: string) => void;
}

/** Checks the arguments, and gives them as the engine takes them. */
function engineArguments(
  { model, spelling }: Resource,
  route: Route,
  args: RestArgs,
): Request['args'] {
  return route === 'create' || route === 'update'
    ? parseFlatWrite(spelling, model, route, args)
    : parseArguments(spelling, model, actionOf(route), args as PlainObject);
}

/** What the same request's arguments would be in GraphQL, which guards and computed inputs are written for. */
export function guardArguments(resource: Resource, route: Route, args: RestArgs): PlainObject {
  // An override with a path of its own has not named the row yet.
  if (route !== 'findMany' && route !== 'create' && !args.where) return { ...args };
  return actionToApiArguments(
    resource.model,
    actionOf(route),
    engineArguments(resource, route, args),
  );
}

export async function runRoute(
  resource: Resource,
  route: Route,
  given: RestArgs,
  { call, maxComplexity, path, setHeader }: RouteCall,
): Promise<unknown> {
  const { model, spelling, key, types } = resource;
  const args = engineArguments(resource, route, given);
  const shape = resource.shape(given);
  const cost = (route === 'findMany' ? Math.abs(args.take!) : 1) * shape.cost + (args.skip ?? 0);
  if (cost > maxComplexity) {
    throw new RequestError(
      'QUERY_TOO_COMPLEX',
      `The request costs ${cost}, and the maximum is ${maxComplexity} (maxComplexity). Ask for fewer rows, or select fewer fields.`,
      { cost, maximum: maxComplexity },
    );
  }

  const answer = new Answer(call, isWrite(actionOf(route)));
  const lookahead = { selection: shape.selection, results: answer };
  const [result, count] = await Promise.all([
    run(call, { model, operation: route, args, lookahead, isAlone: true }),
    given.count && route === 'findMany'
      ? run(call, {
          model,
          operation: 'count',
          args: filterQuery(spelling, model, { ...given, orderBy: null }),
        })
      : undefined,
  ]);
  if (result === null) throw notFound(model);
  const json = await answer.json(shape, result);

  if (count !== undefined) setHeader('X-Total-Count', String(count));
  const row = result as Row;
  if (model.version && route !== 'findMany')
    setHeader('ETag', `"${String(row[model.version.name])}"`);
  if (route === 'create' && key?.columns.every(({ name }) => row[name] != null)) {
    const parts = key.columns.map((column) =>
      encodeURIComponent(String(types.ofColumn(column).serialize(row[column.name]))),
    );
    setHeader('Location', [path.replace(/\/$/, ''), ...parts].join('/'));
  }
  return json;
}
