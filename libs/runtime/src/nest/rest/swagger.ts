// Describes routes to @nestjs/swagger by writing the metadata that its decorators would. So it is
// never imported, and an app that has no use for it needs no copy.
import type { GraphQLNamedType } from 'graphql';
import { describeRoute, describeUploadRoute, problemName } from '../../rest/openapi/operations.js';
import { component, PROBLEM_SCHEMA, type JsonSchema } from '../../rest/openapi/schemas.js';
import { methodOf } from '../handlers.js';
import { pathOf } from '../internals/routes.js';
import type { RouteHandler } from './route-table.js';
import type { ServedRest } from './served-rest.js';

const KEYS = {
  operation: 'swagger/apiOperation',
  parameters: 'swagger/apiParameters',
  responses: 'swagger/apiResponse',
  tags: 'swagger/apiUseTags',
  extraModels: 'swagger/apiExtraModels',
  schema: 'swagger/apiSchema',
  properties: 'swagger/apiModelPropertiesArray',
  property: 'swagger/apiModelProperties',
};

export function tagForSwagger(controller: object, tag: string): void {
  Reflect.defineMetadata(KEYS.tags, [tag], controller);
}

/** What we have written, which the next app in the process replaces. A subclass's own decorators win over it. */
const ours = new WeakSet<object>();

export function describeToSwagger(handler: RouteHandler, api: ServedRest): void {
  const { serves } = handler.declaration;
  const method = methodOf(handler);
  const { summary, description, parameters, body, responses, uses } = serves
    ? describeRoute(api.resource(serves.model), serves.route)
    : describeUploadRoute(api.types);
  const read = <T>(key: string): T | undefined => Reflect.getMetadata(key, method) as T | undefined;
  const write = (key: string, value: object): void => Reflect.defineMetadata(key, value, method);
  const theirs = <T extends object>(items: T[] = []): T[] =>
    items.filter((item) => !ours.has(item));
  const marked = <T extends object>(item: T): T => (ours.add(item), item);

  write(KEYS.operation, { summary, description, ...read<object>(KEYS.operation) });
  const own = theirs(read<JsonSchema[]>(KEYS.parameters));
  const all = [
    ...parameters,
    ...(body ? [{ in: 'body', required: true, type: String, schema: body }] : []),
  ] as JsonSchema[];
  const fits = ({ name, in: place }: JsonSchema): boolean =>
    !own.some((other) => other.in === place && other.name === name) &&
    (place !== 'path' || pathOf(method).includes(`:${String(name)}`));
  write(KEYS.parameters, [...all.filter(fits).map(marked), ...own]);
  const ownResponses = Object.entries(read<Record<string, object>>(KEYS.responses) ?? {}).filter(
    ([, item]) => !ours.has(item),
  );
  Object.values(responses).forEach(marked);
  write(KEYS.responses, { ...responses, ...Object.fromEntries(ownResponses) });
  write(KEYS.extraModels, [
    ...theirs(read<object[]>(KEYS.extraModels)),
    marked(standIn(problemName(api.types), PROBLEM_SCHEMA, [])),
    ...uses.map((type) => marked(lazily(type))),
  ]);
}

const classes = new WeakMap<GraphQLNamedType, object>();

/** Swagger calls a function of this name when it needs the class, so an app pays only for a document that it makes. */
function lazily(named: GraphQLNamedType): () => object {
  return function type() {
    if (!classes.has(named)) {
      const { schema, uses } = component(named);
      classes.set(named, standIn(named.name, schema, uses));
    }
    return classes.get(named)!;
  };
}

/** A class that stands for a finished schema. Its properties only lead Swagger to the types that the schema uses. */
function standIn(name: string, schema: JsonSchema, uses: GraphQLNamedType[]): object {
  const model = class {};
  Reflect.defineMetadata(KEYS.schema, [{ name, properties: undefined, ...schema }], model);
  Reflect.defineMetadata(
    KEYS.properties,
    uses.map((_, index) => `:${index}`),
    model.prototype,
  );
  for (const [index, used] of uses.entries())
    Reflect.defineMetadata(
      KEYS.property,
      { type: lazily(used), required: false },
      model.prototype,
      String(index),
    );
  return model;
}
