// How each driver is made to run compiled operations.
import type { DocumentNode, ExecutionArgs, GraphQLSchema } from 'graphql';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { isCompilable } from './compilable.js';
import type { CompiledExecutor } from './compiled-executor.js';
import { hideInputTypes } from './input-variables.js';

interface ApolloRequest {
  document: DocumentNode;
  context: object;
  request: { operationName?: string; variables?: PlainObject };
}

/**
 * Apollo lets a gateway replace execution and nothing else, so plugins, `formatError` and the
 * document cache work as ever.
 */
export function apolloJitOptions(options: PlainObject, executor: CompiledExecutor): PlainObject {
  const { schema, rootValue, fieldResolver } = options;
  const run = ({ document, context, request }: ApolloRequest): Promise<unknown> => {
    return executor.execute({
      document,
      contextValue: context,
      operationName: request.operationName,
      variableValues: request.variables,
      rootValue:
        typeof rootValue === 'function'
          ? (rootValue as (document: DocumentNode) => unknown)(document)
          : rootValue,
      fieldResolver: fieldResolver as ExecutionArgs['fieldResolver'],
    });
  };
  let announce: ((loaded: { apiSchema: unknown }) => void) | undefined;
  const gateway = {
    onSchemaLoadOrUpdate(listener: typeof announce): () => void {
      announce = listener;
      return () => undefined;
    },
    load(): Promise<object> {
      announce?.({ apiSchema: schema });
      return Promise.resolve({ executor: run });
    },
    stop: (): Promise<void> => Promise.resolve(),
  };
  return { gateway };
}

/** Mercurius has graphql-jit built in. It compiles a document on its second use, unless a hook returns one. */
export function mercuriusJitOptions(options: PlainObject): PlainObject {
  const hooks = (options.hooks ?? {}) as PlainObject;
  let current: GraphQLSchema | undefined;
  const holdBack = (
    schema: GraphQLSchema,
    document: DocumentNode,
    _context: unknown,
    variables: PlainObject | undefined,
  ): Promise<object | undefined> => {
    current = schema;
    return Promise.resolve(isCompilable(schema, document, variables) ? undefined : { document });
  };
  const compilerOptions = {
    ...(options.compilerOptions as object),
    // No hook runs around the compiling, but graphql-jit begins by reading its options, and never waits.
    get inputTypesAreHidden(): boolean {
      if (current) queueMicrotask(hideInputTypes(current));
      return true;
    },
  };
  return {
    compilerOptions,
    jit: options.jit ?? 1,
    hooks: { ...hooks, preExecution: [holdBack, ...toArray(hooks.preExecution ?? [])] },
  };
}

interface YogaExecution {
  args: ExecutionArgs;
  setExecuteFn(execute: (args: ExecutionArgs) => unknown): void;
}

/** It comes before the app's plugins, so that those which wrap execution wrap this. */
export function yogaJitOptions(options: PlainObject, executor: CompiledExecutor): PlainObject {
  const plugin = {
    onExecute(execution: YogaExecution): void {
      const { schema, document, variableValues } = execution.args;
      // Yoga's own executor has directives of its own, and a conditional schema is new each time.
      const isIncremental = schema.getDirective('defer') ?? schema.getDirective('stream');
      if (
        schema === options.schema &&
        !isIncremental &&
        isCompilable(schema, document, variableValues)
      )
        execution.setExecuteFn((args) => executor.execute(args));
    },
  };
  return { plugins: [plugin, ...((options.plugins ?? []) as object[])] };
}
