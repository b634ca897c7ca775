import { isScalarType } from 'graphql';
import { DEFAULT_LIMITS, type Limits } from '../../graphql/limits/limits.js';
import type { JsonType } from '../../graphql/scalars/app-types.js';
import type { PrismaGraphQLAsyncOptions, PrismaGraphQLOptions } from './module-options.js';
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
};

const ASYNC_CHECKS: Record<keyof PrismaGraphQLAsyncOptions, Check> = {
  imports: LIST,
  inject: LIST,
  useFactory: [isFunction, 'a function that returns the options'],
  resolvers: RESOLVERS,
};

export function checkOptions(options: unknown): void {
  checkAll('PrismaGraphQLModule', options, CHECKS, 'prisma');
}

export function checkRootOptions(options: unknown): void {
  checkAll('PrismaGraphQLModule', options, { ...CHECKS, imports: LIST }, 'prisma');
}

export function checkAsyncOptions(options: unknown): void {
  checkAll('PrismaGraphQLModule', options, ASYNC_CHECKS, 'useFactory');
}
