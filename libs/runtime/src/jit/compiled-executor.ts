import {
  execute,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLSchema,
} from 'graphql';
import type { CompiledQuery } from 'graphql-jit';
import { isCompilable } from './compilable.js';

type Jit = typeof import('graphql-jit');

/** The operations whose compiled code is kept. The one that was used longest ago makes way. */
const MAX_COMPILED = 500;

export class CompiledExecutor {
  private readonly compiled = new Map<object, CompiledQuery | undefined>();

  private constructor(
    private readonly jit: Jit,
    private readonly schema: GraphQLSchema,
  ) {}

  static async create(schema: GraphQLSchema): Promise<CompiledExecutor> {
    return new CompiledExecutor(await import('graphql-jit'), schema);
  }

  async execute(args: Omit<ExecutionArgs, 'schema'>): Promise<ExecutionResult> {
    const { schema } = this;
    const { document, operationName, rootValue, contextValue, variableValues } = args;
    const operation = getOperationAST(document, operationName);
    const definitions = operation?.variableDefinitions ?? [];
    // GraphQL itself words the errors of bad variables, since clients and Apollo go by that text.
    const isValid =
      definitions.length === 0 ||
      !getVariableValues(schema, definitions, variableValues ?? {}).errors;
    const compiled =
      operation && isValid && !args.fieldResolver
        ? this.compile(document, operation, operation.name?.value)
        : undefined;
    if (!compiled) return execute({ ...args, schema });
    const result = await compiled.query(rootValue, contextValue, variableValues ?? {});
    return result.errors ? { ...result, errors: result.errors.map(asGraphQLError) } : result;
  }

  /** For when the schema's resolvers have changed. */
  forget(): void {
    this.compiled.clear();
  }

  private compile(
    document: DocumentNode,
    operation: object,
    name: string | undefined,
  ): CompiledQuery | undefined {
    const { jit, schema, compiled } = this;
    let query = compiled.get(operation);
    if (!compiled.delete(operation) && isCompilable(schema, document)) {
      const result = jit.compileQuery(schema, document, name, {
        useExperimentalPathBasedSkipInclude: true,
      } as object);
      query = jit.isCompiledQuery(result) ? result : undefined;
    }
    compiled.set(operation, query);
    if (compiled.size > MAX_COMPILED) compiled.delete(compiled.keys().next().value!);
    return query;
  }
}

/** graphql-jit's own errors may lack `extensions`, which Apollo and plugins count on. */
function asGraphQLError({ message, path, originalError, locations }: GraphQLError): GraphQLError {
  return Object.assign(new GraphQLError(message, { path, originalError }), { locations });
}
