import type { GraphQLSchema } from 'graphql';
import type { PlainObject } from '../../../schema/src/objects.js';
import { SetupError } from '../errors/setup-error.js';
import { CompiledExecutor } from '../jit/compiled-executor.js';
import { apolloJitOptions, mercuriusJitOptions } from '../jit/driver-options.js';
import { ApolloFieldHooks } from './apollo-field-hooks.js';
import type { DrainModule } from './drain.module.js';
import type { NestEndpoint } from './nest-endpoint.js';
import { gatedContext, gatedSubscriptions } from './request-gate.js';

/** By name, since neither driver's package need be installed. */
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
  endpoint: NestEndpoint,
  drain: DrainModule | undefined,
): Promise<PlainObject> {
  const schema = given.schema as GraphQLSchema;
  const options = { ...given };
  if (typeof given.context === 'function')
    options.context = gatedContext(given.context as () => unknown, schema, endpoint.limits, drain);

  if (extendsClass(driver, /^ApolloBaseDriver$/)) {
    const executor = endpoint.usesJit ? await CompiledExecutor.create(schema) : undefined;
    const hooks = new ApolloFieldHooks(endpoint.plainFields, given, () => executor?.forget());
    if (executor)
      Object.assign(
        options,
        apolloJitOptions(given, executor, () => hooks.unwrap()),
      );
    if (given.subscriptions)
      options.subscriptions = gatedSubscriptions(
        given.subscriptions as PlainObject,
        schema,
        endpoint.limits,
      );
    hooks.watch(options);
  } else if (endpoint.usesJit) {
    if (!extendsClass(driver, /^Mercurius/)) {
      throw new SetupError(
        `The option jit works with the Apollo and Mercurius drivers, and not with ${driver.constructor.name}. Remove it.`,
      );
    }
    Object.assign(options, mercuriusJitOptions(given));
  }
  return options;
}
