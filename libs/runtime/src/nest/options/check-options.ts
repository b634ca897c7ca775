import { isScalarType } from 'graphql';
import { SetupError } from '../../query/setup-error.js';
import { DEFAULT_LIMITS, type Limits } from '../../wire/limits.js';
import type { JsonType } from '../../wire/app-types.js';
import type { PrismaGraphQLAsyncOptions } from './async-options.js';
import type { PrismaGraphQLOptions } from './module-options.js';
import {
  BOOLEAN,
  BY_MODEL,
  checkAll,
  isFunction,
  isObject,
  LIST,
  type Check,
} from './option-checks.js';

const isLimit = (value: unknown): boolean =>
  value === Infinity || (Number.isInteger(value) && (value as number) > 0);

const LIMIT: Check = [isLimit, 'a whole number above 0, or Infinity'];
const RESOLVERS: Check = [
  (value) => Array.isArray(value) && value.every(isFunction),
  'an array of resolver classes (spread a generated array: [...resolvers, MyResolver])',
];

const CONTROLLERS: Check = [
  RESOLVERS[0],
  'an array of controller classes (spread a generated array: [...controllers, MyController])',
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
  maxChangedRows: LIMIT,
  statementTimeout: [
    (value) => isLimit(value) && (value === Infinity || (value as number) < 2 ** 30),
    'a whole number of milliseconds from 1 to 2^30, or Infinity',
  ],
  ...(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, LIMIT])) as Record<
    keyof Limits,
    Check
  >),
  pubSub: [
    (value) =>
      isObject(value) &&
      ['publish', 'subscribe', 'unsubscribe'].every((name) => name in (value as object)),
    'a graphql-subscriptions engine, such as new RedisPubSub()',
  ],
  jit: BOOLEAN,
  reads: [
    (value) => ['auto', 'sql', 'prisma'].includes(value as string),
    "'auto', 'sql' or 'prisma'",
  ],
  likeWildcards: BOOLEAN,
  guards: BY_MODEL,
  policies: BY_MODEL,
  fieldPolicies: BY_MODEL,
  filters: BY_MODEL,
  operators: [isObject, 'an object of functions'],
  computedInputs: BY_MODEL,
  hooks: BY_MODEL,
  transaction: [
    (value) =>
      isObject(value) &&
      Object.keys(value as object).every((key) =>
        ['maxWait', 'timeout', 'isolationLevel'].includes(key),
      ),
    'an object with any of maxWait, timeout and isolationLevel',
  ],
  scalars: [
    (value) => isObject(value) && Object.values(value as object).every(isScalarType),
    'an object of GraphQL scalar types',
  ],
  jsonTypes: [
    (value) =>
      isObject(value) &&
      Object.values(value as Record<string, Partial<JsonType> | undefined>).every((own) =>
        [own?.input, own?.output].every((type) => isFunction(type) || isScalarType(type)),
      ),
    'an object whose entries are each { output: an @ObjectType class, input: an @InputType class }',
  ],
  httpContext: [isFunction, 'a function of the request that gives the context'],
  storage: [
    (value) =>
      isObject(value) &&
      ['driver', 'putStream', 'getSignedUploadUrl'].every((name) => name in (value as object)),
    'a flydrive Disk, such as new Disk(new S3Driver({ … }))',
  ],
  uploadSecret: [(value) => typeof value === 'string' && value !== '', 'a text that is not empty'],
  uploadExpiresIn: [
    (value) => isLimit(value) && (value as number) <= 7 * 24 * 3600,
    'a whole number of seconds, up to a week',
  ],
  uploadOrigin: [
    (value) => typeof value === 'string' && /^(https?:\/\/[^\s?#]+|\/[^\s?#]*)$/.test(value),
    'a URL such as "https://api.example.org", or "/" for URLs with no origin',
  ],
};

const ASYNC_CHECKS: Record<keyof PrismaGraphQLAsyncOptions, Check> = {
  imports: LIST,
  inject: LIST,
  useFactory: [isFunction, 'a function that returns the options'],
  resolvers: RESOLVERS,
  controllers: CONTROLLERS,
};

export function checkOptions(options: unknown): void {
  if (isObject(options) && 'controllers' in (options as object)) {
    throw new SetupError(
      'The controllers come from the factory of forRootAsync, too late for Nest to route to them. ' +
        'List them beside the factory: forRootAsync({ useFactory, controllers }).',
    );
  }
  checkAll('PrismaGraphQLModule', options, CHECKS, 'prisma');
}

export function checkRootOptions(options: unknown): void {
  checkAll(
    'PrismaGraphQLModule',
    options,
    { ...CHECKS, imports: LIST, controllers: CONTROLLERS },
    'prisma',
  );
}

export function checkAsyncOptions(options: unknown): void {
  checkAll('PrismaGraphQLModule', options, ASYNC_CHECKS, 'useFactory');
}
