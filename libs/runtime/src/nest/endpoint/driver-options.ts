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
import { gatedContext } from './gate/context-gate.js';
import { gatedHooks } from './gate/mercurius-gate.js';
import { RequestGate } from './gate/request-gate.js';
import { gatedSockets } from './gate/socket-gate.js';
import { yogaGate } from './gate/yoga-gate.js';
import { lateTransforms } from './unchanged-handlers.js';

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
  const gate = new RequestGate(schema, entrance.limits, drain);
  const plugins = (given.plugins ?? []) as never[];
  const isApollo = extendsClass(driver, /^ApolloBaseDriver$/);
  const isYoga = extendsClass(driver, /^AbstractYogaDriver$/);
  if (isYoga) options.plugins = [...plugins, yogaGate(gate)];
  else if (typeof given.context === 'function')
    options.context = gatedContext(given.context as () => unknown, gate);
  if (isApollo || isYoga) options.subscriptions = gatedSockets(given, gate);
  if (extendsClass(driver, /^Mercurius(Federation)?Driver$/))
    options.hooks = gatedHooks(given.hooks as PlainObject | undefined, gate);
  if (isApollo) {
    const cacheControl =
      !given.fieldResolver && (await lightCacheControl(schema, plugins, endpoint.generated));
    if (cacheControl) options.plugins = [...plugins, cacheControl];
  }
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
