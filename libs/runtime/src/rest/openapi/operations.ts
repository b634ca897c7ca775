// Routes as the operations of OpenAPI 3.0.
import { isEnumType, type GraphQLNamedType } from 'graphql';
import { actionOf, isWrite } from '../../../../schema/src/actions.js';
import { keyParameters, type Route } from '../../../../schema/src/rest.js';
import { PROBLEM_TYPE } from '../../errors/problem.js';
import type { ParameterName, Resource } from '../resource.js';
import { TICKET, TICKET_REQUEST } from '../ticket-types.js';
import type { RestTypes } from '../types.js';
import { component, reference, schemaOf, type JsonSchema } from './schemas.js';

export interface OpenApiOperation {
  summary: string;
  description?: string;
  parameters: JsonSchema[];
  body?: JsonSchema;
  responses: Record<number, JsonSchema>;
  /** The types that it refers to. */
  uses: GraphQLNamedType[];
}

export function problemName(types: RestTypes): string {
  // No model can have a dot in its name.
  return types.has('ProblemDetails') ? 'Http.ProblemDetails' : 'ProblemDetails';
}

const SUMMARIES: Record<Route, string> = {
  findMany: 'List rows of',
  findOne: 'Read one',
  create: 'Create one',
  update: 'Change one',
  delete: 'Delete one',
  restore: 'Restore one deleted',
};

const ERRORS = {
  400: 'A parameter or the body is wrong, or the request passes a limit.',
  401: 'A guard wants to know who is calling.',
  403: 'A guard or a rule refuses.',
  404: 'A row does not exist, or the caller may not read it.',
  409: 'A constraint refuses, or another write came between.',
  412: 'The row has another version than If-Match names.',
  415: 'The body is not JSON.',
  500: 'The server failed. Its log has the cause.',
  503: 'The database or the storage cannot be reached, or took too long.',
};

function errors(
  types: RestTypes,
  statuses: (keyof typeof ERRORS | false)[],
): Record<number, JsonSchema> {
  const content = { [PROBLEM_TYPE]: { schema: reference(problemName(types)) } };
  const all = [400, 401, 403, ...statuses.filter((status) => status !== false), 500, 503] as const;
  return Object.fromEntries(
    all.map((status) => [status, { description: ERRORS[status], content }]),
  );
}

export function describeRoute(resource: Resource, route: Route): OpenApiOperation {
  const { model, row, types, definition } = resource;
  const isList = route === 'findMany';
  const body = route === 'create' || route === 'update' ? resource.input(route) : undefined;
  const isVersioned = model.version !== undefined && (route === 'update' || route === 'delete');
  const names = resource.parameters(route);
  const header = (description: string, type = 'string'): JsonSchema => ({
    description,
    schema: { type },
  });
  const headers = {
    ...(names.includes('count') && {
      'X-Total-Count': header('With count=true, how many rows match.', 'integer'),
    }),
    ...(model.version && !isList && { ETag: header("The row's version, for If-Match.") }),
    ...(route === 'create' && definition.key && { Location: header("The new row's path.") }),
  };
  return {
    summary: `${SUMMARIES[route]} ${model.graphqlName}`,
    description: row.description ?? undefined,
    parameters: [
      ...(isList || route === 'create' ? [] : pathParameters(resource)),
      ...names.map((name) => ({
        name,
        in: 'query',
        required: false,
        ...queryParameter(resource, name),
      })),
      ...(isVersioned
        ? [
            {
              name: 'If-Match',
              in: 'header',
              required: false,
              ...header('The ETag that the row must still have.'),
            },
          ]
        : []),
    ],
    body: body && schemaOf(body),
    responses: {
      [route === 'create' ? 201 : 200]: {
        description: `${isList ? 'The rows' : 'The row'}. With select, only the fields that it names.`,
        ...(Object.keys(headers).length > 0 && { headers }),
        content: {
          'application/json': {
            schema: isList ? { type: 'array', items: schemaOf(row) } : schemaOf(row),
          },
        },
      },
      ...errors(types, [
        404,
        isWrite(actionOf(route)) && 409,
        isVersioned && 412,
        body !== undefined && 415,
      ]),
    },
    uses: [
      row,
      ...(body ? [body] : []),
      ...names.flatMap((name) =>
        name === 'where' || name === 'orderBy' ? resource.input(name) : [],
      ),
    ],
  };
}

export function describeUploadRoute(types: RestTypes): OpenApiOperation {
  const [body, ticket] = [types.named(TICKET_REQUEST), types.named(TICKET)];
  return {
    summary: 'Begin an upload',
    description: 'Send the bytes as the answer says, and then give the field its token.',
    parameters: [],
    body: schemaOf(body),
    responses: {
      201: {
        description: 'Where the bytes go.',
        content: { 'application/json': { schema: schemaOf(ticket) } },
      },
      ...errors(types, [415]),
    },
    uses: [body, ticket],
  };
}

function pathParameters({ key, types, row }: Resource): JsonSchema[] {
  const { columns } = key!;
  return keyParameters(columns).map((name, index) => {
    const column = columns[index]!;
    const type = types.ofColumn(column);
    return {
      name,
      in: 'path',
      required: true,
      description:
        row.getFields()[column.graphqlName]?.description ?? `The row's ${column.graphqlName}.`,
      schema: isEnumType(type) ? component(type).schema : schemaOf(type, column.type),
    };
  });
}

function queryParameter(resource: Resource, name: ParameterName): JsonSchema {
  const { model, row } = resource;
  // With no example, Swagger UI fills in one that has every operator, and is too long for a URL.
  const json = (schema: JsonSchema, example: object): JsonSchema => ({
    content: { 'application/json': { schema, example } },
  });
  const paths = {
    style: 'form',
    explode: false,
    schema: { type: 'array', items: { type: 'string' } },
  };
  const size = `Default: ${model.schema.defaultTake}.`;
  const relations = model.relations
    .map(({ graphqlName }) => graphqlName)
    .filter((own) => row.getFields()[own]);
  switch (name) {
    case 'where':
      return {
        description: 'Which rows. JSON, or brackets: where[field][equals]=value.',
        ...json(schemaOf(resource.input(name)), {}),
      };
    case 'orderBy':
      return {
        description: 'Their order. JSON, or brackets: orderBy[field]=desc.',
        ...json({ type: 'array', items: schemaOf(resource.input(name)) }, []),
      };
    case 'take':
      return {
        description: `How many rows. Below 0, from the end. ${size}`,
        schema: { type: 'integer' },
      };
    case 'skip':
      return {
        description: 'How many rows to pass over.',
        schema: { type: 'integer', minimum: 0 },
      };
    case 'search':
      return {
        description: 'Every word must be in some text column, or equal an integer column.',
        schema: { type: 'string' },
      };
    case 'deleted':
      return {
        description: 'Shows deleted rows, to a caller who may restore them.',
        schema: { type: 'string', enum: ['include', 'only'] },
      };
    case 'count':
      return { description: 'Adds the header X-Total-Count.', schema: { type: 'boolean' } };
    case 'select':
      return {
        description: 'The fields to give, in place of all. A dot leads into a relation.',
        ...paths,
      };
    case 'include':
      return {
        description: `The relations to add${relations.length > 0 ? `: ${relations.join(', ')}` : ''}. A dot leads further, and _count counts the lists.`,
        ...paths,
      };
    case 'includeTake':
      return {
        description: `How many rows each included list has. ${size}`,
        schema: { type: 'integer', minimum: 0 },
      };
  }
}
