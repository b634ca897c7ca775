import type { GraphQLSchema } from 'graphql';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { lightCacheControl } from '../../graphql/apollo-cache-control.js';
import { CompiledExecutor } from '../../graphql/jit/compiled-executor.js';
import {
  apolloJitOptions,
  mercuriusJitOptions,
  yogaJitOptions,
} from '../../graphql/jit/driver-options.js';
import { SetupError } from '../../query/setup-error.js';
import type { DrainModule } from '../drain.module.js';
import type { Endpoint } from './endpoint.js';
import { gatedContext, gatedSubscriptions } from './request-gate.js';
import { lateTransforms } from './unchanged-handlers.js';
import { yogaGate } from './yoga-gate.js';

/** By name, since no driver's package need be installed. */
function extendsClass(driver: object, name: RegExp): boolean {
  const prototype = Object.getPrototypeOf(driver) as object | null;
  return (
    prototype !== null && (name.test(prototype.constructor.name) || extendsClass(prototype, name))
  );
}

/** The options that the driver starts with, once the schema is built. */
export async function driverOptions(
  driver: object,
  given: PlainObject,
  endpoint: Endpoint,
  drain: DrainModule | undefined,
): Promise<PlainObject> {
  const { entrance } = endpoint;
  const schema = given.schema as GraphQLSchema;
  const options = { ...given };
  if (typeof given.context === 'function')
    options.context = gatedContext(given.context as () => unknown, schema, entrance.limits, drain);
  if (extendsClass(driver, /^ApolloBaseDriver$/)) {
    const plugins = (given.plugins ?? []) as never[];
    const cacheControl =
      !given.fieldResolver && (await lightCacheControl(schema, plugins, endpoint.generated));
    if (cacheControl) options.plugins = [...plugins, cacheControl];
    if (given.subscriptions)
      options.subscriptions = gatedSubscriptions(
        given.subscriptions as PlainObject,
        schema,
        entrance.limits,
      );
  }
  if (extendsClass(driver, /^AbstractYogaDriver$/))
    options.plugins = [...((given.plugins ?? []) as object[]), yogaGate()];
  const transforms = lateTransforms(given);
  if (transforms)
    options.schemaTransforms = [...transforms, (last: GraphQLSchema) => entrance.limit(last)];
  return endpoint.usesJit ? { ...options, ...(await jitOptions(driver, options)) } : options;
}

async function jitOptions(driver: object, given: PlainObject): Promise<PlainObject> {
  const executor = (): Promise<CompiledExecutor> =>
    CompiledExecutor.create(given.schema as GraphQLSchema);
  if (extendsClass(driver, /^ApolloBaseDriver$/)) return apolloJitOptions(given, await executor());
  if (extendsClass(driver, /^AbstractYogaDriver$/)) return yogaJitOptions(given, await executor());
  if (extendsClass(driver, /^Mercurius/)) return mercuriusJitOptions(given);
  throw new SetupError(
    `The option jit works with the Apollo, Mercurius and Yoga drivers, and not with ${driver.constructor.name}. Remove it.`,
  );
}
