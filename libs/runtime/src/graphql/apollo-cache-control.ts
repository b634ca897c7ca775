// Apollo's cache-control plugin asks to see every field, which costs a quarter of a large response.
// To it a column means nothing, and each relation the same as the first. So it is shown the others.
import {
  defaultFieldResolver,
  isObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import type { Resolve } from './field-notes.js';
import type { GeneratedFields } from './lookahead/generated-fields.js';

type Hook = (field: {
  source: unknown;
  args: unknown;
  contextValue: object;
  info: GraphQLResolveInfo;
}) => (() => void) | undefined;

interface Listener {
  executionDidStart(request: { contextValue: object }): Promise<{ willResolveField: Hook } | void>;
}

interface Plugin {
  __internal_plugin_id__?: string;
  requestDidStart(request: object): Promise<Listener>;
}

const REQUEST = Symbol('prisma-nestjs cache control');

type Carrier = { [REQUEST]?: { hook: Hook; hasRelation: boolean } };

/** Not a literal, since the package is there only beside the Apollo driver. */
const MODULE: string = '@apollo/server/plugin/cacheControl';

/** Nothing, where the app has hints in its schema or a set-up of its own: Apollo then does as ever. */
export async function lightCacheControl(
  schema: GraphQLSchema,
  plugins: Plugin[],
  generated: GeneratedFields,
): Promise<Plugin | undefined> {
  const isSetUp = plugins.some((plugin) => plugin.__internal_plugin_id__ === 'CacheControl');
  if (isSetUp || schema.getDirective('cacheControl')) return undefined;
  const found = (await import(MODULE).catch(() => undefined)) as
    { ApolloServerPluginCacheControl(): Plugin } | undefined;
  const apollo = found?.ApolloServerPluginCacheControl();
  if (!apollo) return undefined;

  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    for (const field of Object.values(type.getFields())) {
      const kind = generated.get(field)?.kind;
      if (kind !== 'column' && kind !== 'count')
        field.resolve = shown(field.resolve ?? defaultFieldResolver, kind !== undefined);
    }
  }
  return {
    ...apollo,
    requestDidStart: async (request) => {
      const listener = await apollo.requestDidStart(request);
      const executionDidStart: Listener['executionDidStart'] = async (execution) => {
        const { willResolveField: hook } = (await listener.executionDidStart(execution))!;
        (execution.contextValue as Carrier)[REQUEST] = { hook, hasRelation: false };
      };
      return { ...listener, executionDidStart };
    },
  };
}

function shown(resolve: Resolve, isRelation: boolean): Resolve {
  return (source, args, context, info) => {
    const request = (context as Carrier)[REQUEST];
    if (!request || (isRelation && request.hasRelation))
      return resolve(source, args, context, info);
    request.hasRelation ||= isRelation;
    const done = request.hook({ source, args, contextValue: context, info });
    const result = resolve(source, args, context, info) as
      Partial<PromiseLike<unknown>> | null | undefined;
    // A response with an error is never cached, so a failure need not be told.
    if (typeof result?.then === 'function') return result.then((value) => (done?.(), value));
    done?.();
    return result;
  };
}
