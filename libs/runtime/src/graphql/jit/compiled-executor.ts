import {
  execute,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { CompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';
import type { AnyField } from '../field-notes.js';
import { isCompilable } from './compilable.js';
import { hideInputTypes } from './input-variables.js';

type Jit = typeof import('graphql-jit');

/** The operations whose compiled code is kept. The one that was used longest ago makes way. */
const MAX_COMPILED = 500;

export class CompiledExecutor {
  private readonly compiled = new LRUCache<object, CompiledQuery | false>({ max: MAX_COMPILED });

  private readonly firstRootField: AnyField | undefined;
  private compiledWith: unknown;

  private constructor(
    private readonly jit: Jit,
    private readonly schema: GraphQLSchema,
  ) {
    [this.firstRootField] = Object.values(schema.getQueryType()?.getFields() ?? {});
  }

  static async create(schema: GraphQLSchema): Promise<CompiledExecutor> {
    return new CompiledExecutor(await import('graphql-jit'), schema);
  }

  async execute(args: Omit<ExecutionArgs, 'schema'>): Promise<ExecutionResult> {
    const { schema } = this;
    const { document, operationName, rootValue, contextValue, variableValues } = args;
    const operation = getOperationAST(document, operationName);
    const definitions = operation?.variableDefinitions ?? [];
    // GraphQL itself words the errors of bad variables, since clients and Apollo go by that text.
    const { coerced } = getVariableValues(schema, definitions, variableValues ?? {}, {
      maxErrors: 1,
    });
    const isFit =
      operation && coerced && !args.fieldResolver && isCompilable(schema, document, variableValues);
    const compiled = isFit ? this.compile(document, operation) : undefined;
    if (!compiled) return execute({ ...args, schema });
    const result = await compiled.query(rootValue, contextValue, variableValues);
    return result.errors ? { ...result, errors: result.errors.map(asGraphQLError) } : result;
  }

  private compile(
    document: DocumentNode,
    operation: OperationDefinitionNode,
  ): CompiledQuery | undefined {
    const { jit, schema, compiled } = this;
    // Apollo wraps every resolver once a plugin asks to see fields, and compiled code has the old ones.
    const resolver = this.firstRootField?.resolve;
    if (resolver !== this.compiledWith) compiled.clear();
    this.compiledWith = resolver;

    let query = compiled.get(operation);
    if (query !== undefined) return query || undefined;
    const showInputTypes = hideInputTypes(schema);
    try {
      const result = jit.compileQuery(schema, document, operation.name?.value, {
        useExperimentalPathBasedSkipInclude: true,
      });
      query = jit.isCompiledQuery(result) ? result : undefined;
    } finally {
      showInputTypes();
    }
    compiled.set(operation, query ?? false);
    return query;
  }
}

/** graphql-jit's own errors may lack `extensions`, which Apollo and plugins count on. */
function asGraphQLError({ message, path, originalError, locations }: GraphQLError): GraphQLError {
  return Object.assign(new GraphQLError(message, { path, originalError }), { locations });
}
