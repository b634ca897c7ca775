// An HTTP request, as the arguments of a route.
import {
  GraphQLBoolean,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLString,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { keyParameters, type Route } from '../../../schema/src/rest.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { badInput } from '../query/request-error.js';
import { searchSize } from '../query/search.js';
import type { Limits } from '../wire/limits.js';
import { Inputs } from './coerce.js';
import { parameterValue, parseQueryString, textValue, type Parameter } from './query-string.js';
import type { ParameterName, Resource } from './resource.js';
import type { RestArgs } from './rest-args.js';

/** What Express and Fastify have in common. */
export interface HttpRequest {
  method: string;
  url: string;
  originalUrl?: string;
  headers: Record<string, string | undefined>;
  params: Record<string, string | undefined>;
  body?: unknown;
}

const PLAIN: Partial<Record<ParameterName, GraphQLInputType>> = {
  take: GraphQLInt,
  skip: GraphQLInt,
  includeTake: GraphQLInt,
  count: GraphQLBoolean,
  search: GraphQLString,
  deleted: GraphQLString,
};

/** `others` are the parameters that an override reads for itself. */
export function readRequest(
  resource: Resource,
  route: Route,
  request: HttpRequest,
  others: string[],
): RestArgs {
  const inputs = new Inputs(resource.limits);
  const args: PlainObject = {};
  for (const [name, parameter] of knownParameters(
    request,
    resource.parameters(route),
    others,
    resource.limits,
  ))
    args[name] = readParameter(resource, name, parameter, inputs) ?? undefined;
  if (typeof args.search === 'string')
    inputs.addConditions(searchSize(resource.model, args.search));

  if (route !== 'findMany' && route !== 'create') args.where = readKey(resource, request, inputs);
  if (route === 'create' || route === 'update')
    args.data = readBody(request, resource.input(route), inputs);
  if (route === 'update' || route === 'delete')
    args.ifVersion = expectedVersion(resource.model, request);
  for (const name in args) if (args[name] === undefined) delete args[name];
  return args;
}

export function knownParameters<Name extends string>(
  { url }: HttpRequest,
  known: readonly Name[],
  others: string[],
  limits: Limits,
): [Name, Parameter][] {
  const start = url.indexOf('?');
  if (start === -1) return [];
  const given = [...parseQueryString(url.slice(start + 1), limits)].filter(
    ([name]) => known.includes(name as Name) || !others.includes(name),
  );
  for (const [name] of given) {
    if (!known.includes(name as Name))
      throw badInput(
        name,
        `is not a parameter of this route. ${known.length > 0 ? suggestion(name.slice(0, 80), known) : 'It has none.'}`,
      );
  }
  return given as [Name, Parameter][];
}

function readParameter(
  resource: Resource,
  name: ParameterName,
  parameter: Parameter,
  inputs: Inputs,
): unknown {
  if (name === 'select' || name === 'include') {
    const texts = parameterValue(parameter, new GraphQLList(GraphQLString), name) as string[];
    return texts
      .flatMap((text) => text.split(','))
      .map((path) => path.trim())
      .filter(Boolean);
  }
  const type =
    name === 'orderBy'
      ? new GraphQLList(new GraphQLNonNull(resource.input(name)))
      : (PLAIN[name] ?? resource.input('where'));
  return inputs.parameter(
    parameterValue(name === 'orderBy' ? inTurn(parameter) : parameter, type, name),
    type,
    name,
  );
}

/** Parameters have an order, which a GraphQL object lacks, so each key can be an item of its own. */
function inTurn(parameter: Parameter): Parameter {
  if (Array.isArray(parameter) || [...parameter.keys()].some((key) => /^(\d+|_nulls)$/.test(key)))
    return parameter;
  return new Map([...parameter].map((entry, index) => [String(index), new Map([entry])]));
}

/** Nothing, under an override with a path of its own. That gives the `where` itself. */
function readKey(
  { model, key, types }: Resource,
  { params }: HttpRequest,
  inputs: Inputs,
): PlainObject | undefined {
  const { columns, graphqlName } = key!;
  const names = keyParameters(columns);
  if (names.some((name) => params[name] === undefined)) return undefined;
  const parts = columns.map((column, index) => {
    const name = names[index]!;
    const value = textValue(params[name]!, column.type);
    const type = new GraphQLNonNull(types.ofColumn(column));
    return [
      model.schema.compat ? column.name : column.graphqlName,
      inputs.parameter(value, type, name),
    ] as const;
  });
  return { [graphqlName]: parts.length === 1 ? parts[0]![1] : Object.fromEntries(parts) };
}

/** Another site's form can send a user's cookies with any type but JSON. */
export function readBody(
  { headers, body }: HttpRequest,
  type: GraphQLInputObjectType,
  inputs: Inputs,
): PlainObject {
  const given = headers['content-type']?.split(';')[0]!.trim().toLowerCase();
  if (given !== 'application/json')
    throw badInput(
      'The body',
      'must be JSON, with the header Content-Type: application/json.',
      given ? { status: 415 } : {},
    );
  return inputs.body(body, type);
}

function expectedVersion(
  { version, graphqlName }: Model,
  { headers }: HttpRequest,
): number | undefined {
  const given = headers['if-match']?.trim();
  if (given === undefined || given === '*') return undefined;
  // To pass it over would turn the client's care into a lost update.
  if (!version)
    throw badInput('If-Match', `is for a model with @NestJS.version, which ${graphqlName} lacks.`);
  // A proxy that compresses makes a tag weak.
  const digits = /^(?:W\/)?("?)(-?\d{1,10})\1$/.exec(given)?.[2];
  if (digits === undefined)
    throw badInput('If-Match', 'must be one ETag of this row, such as "3".');
  return Number(digits);
}
