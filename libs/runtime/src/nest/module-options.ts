import type { FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import { isScalarType } from 'graphql';
import { SetupError } from '../errors/setup-error.js';
import { suggestion } from '../errors/suggestion.js';
import { defaultScalars, type Scalars } from '../graphql/scalars.js';

/** The part of the GraphQL context that generated resolvers read. */
export type PrismaContext<Client = object, Key extends string = 'prisma'> = Record<Key, Client>;

/** A method's type, so that a function may ask for the app's own type of context. */
export type FromContext<Context, Result> = { of(context: Context): Result }['of'];

/** What a GraphQL context is known to be when the app has not said. */
export type UnknownContext = Record<string, unknown>;

interface ClientLike {
  $queryRaw?: unknown;
  $runCommandRaw?: unknown;
}

export interface PrismaGraphQLOptions<Context extends object = UnknownContext> {
  /** A client, or a function that gives each request its own. */
  prisma: ClientLike | FromContext<Context, ClientLike>;
  /** Classes to register. Those in any module's `providers` are treated the same. */
  resolvers?: readonly Type[];
  /** The highest cost of an operation. Default: 250000. */
  maxComplexity?: number | FromContext<Context, number | Promise<number>>;
  /** The largest page, by absolute value. Default: 1000. */
  maxTake?: number;
  /** The most fields on one path of a selection. Default: 12. */
  maxDepth?: number;
  /** Replaces a scalar of the generated classes. */
  scalars?: Partial<Scalars>;
}

export interface PrismaGraphQLRootOptions<
  Context extends object = UnknownContext,
> extends PrismaGraphQLOptions<Context> {
  /** The modules that provide what `resolvers` and their guards inject. */
  imports?: ModuleMetadata['imports'];
}

export interface PrismaGraphQLAsyncOptions<Context extends object = UnknownContext> {
  imports?: ModuleMetadata['imports'];
  inject?: FactoryProvider['inject'];
  useFactory(
    ...dependencies: never[]
  ): PrismaGraphQLOptions<Context> | Promise<PrismaGraphQLOptions<Context>>;
  /** Classes to register. A subclass must be listed here, since Nest scans before the factory runs. */
  resolvers?: readonly Type[];
}

type Check = [accepts: (value: unknown) => boolean, expected: string];

const isLimit = (value: unknown): boolean =>
  value === Infinity || (Number.isInteger(value) && (value as number) > 0);
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

const LIMIT: Check = [isLimit, 'a whole number above 0, or Infinity'];
const LIST: Check = [Array.isArray, 'an array'];
const RESOLVERS: Check = [
  (value) => Array.isArray(value) && value.every(isFunction),
  'an array of resolver classes (spread a generated array: [...resolvers, MyResolver])',
];

const CHECKS: Record<keyof PrismaGraphQLOptions, Check> = {
  prisma: [
    (value) => isFunction(value) || isObject(value),
    'a Prisma client, or a function that returns one',
  ],
  resolvers: RESOLVERS,
  maxComplexity: [
    (value) => isLimit(value) || isFunction(value),
    `${LIMIT[1]}, or a function of the context`,
  ],
  maxTake: LIMIT,
  maxDepth: LIMIT,
  scalars: [
    (value) =>
      isObject(value) &&
      Object.entries(value as object).every(
        ([name, type]) => Object.hasOwn(defaultScalars, name) && isScalarType(type),
      ),
    `an object of GraphQL scalar types, with keys among ${Object.keys(defaultScalars).join(', ')}`,
  ],
};

const ASYNC_CHECKS: Record<keyof PrismaGraphQLAsyncOptions, Check> = {
  imports: LIST,
  inject: LIST,
  useFactory: [isFunction, 'a function that returns the options'],
  resolvers: RESOLVERS,
};

export function checkOptions(options: unknown): void {
  check(options, CHECKS, 'prisma');
}

export function checkRootOptions(options: unknown): void {
  check(options, { ...CHECKS, imports: LIST }, 'prisma');
}

export function checkAsyncOptions(options: unknown): void {
  check(options, ASYNC_CHECKS, 'useFactory');
}

function check(options: unknown, checks: Record<string, Check>, required: string): void {
  const given = { [required]: undefined, ...(options as object) };
  for (const [name, value] of Object.entries<unknown>(given)) {
    if (!Object.hasOwn(checks, name)) {
      throw new SetupError(
        `PrismaGraphQLModule has no option "${name}" here. ${suggestion(name, Object.keys(checks))}`,
      );
    }
    const [accepts, expected] = checks[name]!;
    if ((value !== undefined || name === required) && !accepts(value)) {
      const found =
        isObject(value) || isFunction(value)
          ? ''
          : `, but is ${typeof value === 'string' ? `"${value}"` : String(value)}`;
      throw new SetupError(
        `The option ${name} of PrismaGraphQLModule must be ${expected}${found}.`,
      );
    }
  }
}
