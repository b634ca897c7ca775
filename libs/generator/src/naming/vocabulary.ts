// The words that operations and their classes are named with: ours, or typegraphql-prisma's.
import pluralize from 'pluralize';
import type { Operation } from '../../../schema/src/actions.js';
import { camelCase, lowerFirst } from './letter-case.js';

export interface Vocabulary {
  camelCase: (name: string) => string;
  plural: (singular: string) => string;
  /** An operation's long name. With a capital, it also names its resolver and args classes. */
  longName: (operation: Operation, stem: string) => string;
}

export const OWN_VOCABULARY: Vocabulary = {
  camelCase,
  // Only the last word changes, and pluralize would shout the ending of an acronym.
  plural: (singular) =>
    singular.replace(/[A-Z]?[a-z]+$|[A-Z\d_]$/, (word) =>
      /[a-z]/.test(word) ? pluralize(word) : `${word}s`,
    ),
  longName: (operation, stem) => operation + stem,
};

const COMPAT_NAMES: Partial<Record<Operation, string>> = {
  findOne: 'findUnique*',
  findUniqueOrThrow: 'findUnique*OrThrow',
  findFirstOrThrow: 'findFirst*OrThrow',
  create: 'createOne*',
  update: 'updateOne*',
  upsert: 'upsertOne*',
  delete: 'deleteOne*',
};

export const COMPAT_VOCABULARY: Vocabulary = {
  camelCase: lowerFirst,
  plural: (singular) => pluralize(singular),
  longName: (operation, stem) => (COMPAT_NAMES[operation] ?? `${operation}*`).replace('*', stem),
};
