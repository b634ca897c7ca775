// Nest drops a field when a subclass overrides its method and does not repeat the decorators.
// This repeats those that the subclass left out.
import type { Type } from '@nestjs/common';
import {
  PARAM_ARGS_METADATA,
  Resolver,
  RESOLVER_PROPERTY_METADATA,
  RESOLVER_TYPE_METADATA,
} from '@nestjs/graphql';
import { SetupError } from '../../query/setup-error.js';
import { describeOperation, hostOf } from '../decorators/declaration.js';
import { methodOf, subclassChain, type Handler } from '../handlers.js';

type Parameters = Record<string, { index: number }>;

/** How Nest's key for a parameter starts when the parameter is @Args. */
const ARGS_KEY = '3:';

const completed = new WeakSet<object>();

export function inheritDeclarations(handler: Handler): void {
  const { type, declaredOn, method, declaration } = handler;
  const { origin } = declaration;
  for (const subclass of subclassChain(type, origin)) {
    if (!Reflect.getOwnMetadata(RESOLVER_TYPE_METADATA, subclass))
      Resolver(() => hostOf(origin))(subclass);
  }
  const override = methodOf(handler);
  if (declaredOn === origin || completed.has(override)) return;

  const prototype = declaredOn.prototype as object;
  const inherited = parametersOf(Object.getPrototypeOf(declaredOn) as Type, method);
  const own = Object.entries(parametersOf(declaredOn, method)).filter(
    ([key, item]) => inherited[key] !== item,
  );
  const redeclared = [RESOLVER_TYPE_METADATA, RESOLVER_PROPERTY_METADATA].some((key) =>
    Reflect.hasOwnMetadata(key, override),
  );

  if (own.length === 0) refuseChangedParameters(handler, inherited);
  else {
    // Nest 11 would fill a position from the parent's decorator as well as from the override's.
    const kept = Object.entries(inherited).filter(
      ([, item]) => !own.some(([, { index }]) => index === item.index),
    );
    Reflect.defineMetadata(
      PARAM_ARGS_METADATA,
      Object.fromEntries([...kept, ...own]),
      declaredOn,
      method,
    );
  }
  if (!redeclared) declaration.declareField(prototype);

  const replacesArguments = own.some(
    ([key, { index }]) => key.startsWith(ARGS_KEY) || index === declaration.argsIndex,
  );
  // A redeclared method with no parameter for them would accept arguments and ignore them.
  const types = Reflect.getOwnMetadata('design:paramtypes', prototype, method) as
    unknown[] | undefined;
  const ignoresArguments =
    redeclared && override.length > 0 && (types ?? override).length <= declaration.argsIndex;
  if (!replacesArguments && !ignoresArguments) declaration.declareArguments(prototype);
  describeOperation(declaration, prototype);
  completed.add(override);
}

function parametersOf(type: Type, method: string): Parameters {
  return (Reflect.getMetadata(PARAM_ARGS_METADATA, type, method) as Parameters | undefined) ?? {};
}

function refuseChangedParameters(
  { declaredOn, method, declaration }: Handler,
  inherited: Parameters,
): void {
  const signature = (parameters: Parameters): string => Object.keys(parameters).sort().join();
  if (signature(inherited) !== signature(parametersOf(declaration.origin, method))) {
    throw new SetupError(
      `${declaredOn.name}.${method}() overrides a method that declares parameters of its own. ` +
        "Repeat that method's decorators on the override.",
    );
  }
}
