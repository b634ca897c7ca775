import { sep } from 'node:path';
import {
  buildASTSchema,
  Kind,
  parse,
  separateOperations,
  Source,
  type DocumentNode,
  type FragmentDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
} from 'graphql';
import { glob } from 'tinyglobby';
import { InputError } from '../../../input/src/input-error.js';
import { readText } from '../../../input/src/read-text.js';

/** "file:line: message" */
export function located({ source, locations, message }: GraphQLError): string {
  return source && locations ? `${source.name}:${locations[0]!.line}: ${message}` : message;
}

function readDocument(path: string): DocumentNode {
  const source = new Source(readText(path), path);
  try {
    return parse(source);
  } catch (error) {
    throw new InputError(
      `${located(error as GraphQLError)} The file must be in the GraphQL language.`,
    );
  }
}

export function readSchema(path: string): GraphQLSchema {
  const document = readDocument(path);
  let schema: GraphQLSchema;
  try {
    // A subgraph uses directives that it does not define.
    schema = buildASTSchema(document, { assumeValid: true });
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
  if (!schema.getQueryType())
    throw new InputError(`${path} is not a schema: it has no Query type.`);
  return schema;
}

/** A document for each operation, with the fragments that it needs from any of the files. */
export async function readOperations(patterns: string[]): Promise<DocumentNode[]> {
  const paths = await glob(
    patterns.map((pattern) => pattern.replaceAll(sep, '/')),
    { ignore: ['**/node_modules/**'] },
  );
  const files = paths.sort().map((path) => readDocument(path).definitions);
  const fragmentsOf = (definitions: DocumentNode['definitions']): FragmentDefinitionNode[] =>
    definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const shared = fragmentsOf(files.flat());

  const operations = files.flatMap((definitions) => {
    const fragments = new Map(
      [...shared, ...fragmentsOf(definitions)].map((node) => [node.name.value, node]),
    );
    return definitions
      .filter(({ kind }) => kind === Kind.OPERATION_DEFINITION)
      .flatMap((operation) =>
        Object.values(
          separateOperations({
            kind: Kind.DOCUMENT,
            definitions: [operation, ...fragments.values()],
          }),
        ),
      );
  });
  if (operations.length === 0)
    throw new InputError(`No operation was found in ${patterns.join(', ')}.`);
  return operations;
}
