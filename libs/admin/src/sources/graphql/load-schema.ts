import {
  buildASTSchema,
  buildClientSchema,
  getIntrospectionQuery,
  GraphQLError,
  parse,
  validateSchema,
  type GraphQLSchema,
  type IntrospectionQuery,
} from 'graphql';
import { InputError } from '../../../../input/src/input-error.js';
import type { TextFile } from '../../../../input/src/text-file.js';
import type { GraphQLSource } from '../../source-options.js';
import { askService, readDescription, refusalOf } from '../read-description.js';
import type { Report } from '../report.js';
import { shownUrl } from '../send-request.js';
import { graphqlRequest } from './graphql-request.js';

interface Introspection extends Partial<IntrospectionQuery> {
  data?: Partial<IntrospectionQuery>;
  errors?: { message?: string }[];
}

export async function loadSchema(source: GraphQLSource, report: Report): Promise<GraphQLSchema> {
  if (!source.schema) return introspect(source);
  const file = await readDescription(source.schema, source, report);
  return checked(file.path, () => (file.isJson ? fromResult(file.value) : fromLanguage(file)));
}

async function introspect(source: GraphQLSource): Promise<GraphQLSchema> {
  const url = new URL(source.graphql);
  const reply = await askService(graphqlRequest(url, { query: getIntrospectionQuery() }), source);
  const answer = jsonIn(reply.bytes);
  if (answer.data?.__schema) return checked(shownUrl(url), () => fromResult(answer));
  const complaint = answer.errors?.[0]?.message;
  const problem = complaint
    ? `refused introspection: "${complaint}" Give credentials (source.descriptionHeaders, --header) or a schema file (source.schema, --schema).`
    : reply.status >= 400
      ? refusalOf(reply)
      : 'did not answer in GraphQL. Is that the address of the endpoint?';
  throw new InputError(`${shownUrl(url)} ${problem}`);
}

function jsonIn(bytes: Buffer): Introspection {
  try {
    return Object(JSON.parse(new TextDecoder().decode(bytes))) as Introspection;
  } catch {
    return {};
  }
}

function fromResult(value: unknown): GraphQLSchema {
  const result = Object(value) as Introspection;
  const __schema = result.data?.__schema ?? result.__schema;
  if (!__schema) throw new Error('It is JSON, but has no __schema as an introspection result has.');
  return buildClientSchema({ __schema });
}

function fromLanguage(file: TextFile): GraphQLSchema {
  try {
    // A subgraph uses directives that it does not define.
    return buildASTSchema(parse(file.code), { assumeValidSDL: true });
  } catch (error) {
    throw error instanceof GraphQLError ? file.errorAt(error.positions?.[0], error.message) : error;
  }
}

function checked(name: string, build: () => GraphQLSchema): GraphQLSchema {
  try {
    const schema = build();
    const [fault] = validateSchema(schema);
    if (fault) throw fault;
    return schema;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is no valid GraphQL schema. ${(error as Error).message}`);
  }
}
