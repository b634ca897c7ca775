// `@NestJS.validate`. Every failure is gathered, so that a form can show them all at once.
import { Decimal } from '@prisma/client/runtime/client';
import { compilePattern, type Format, type Validation } from '../../../schema/src/definition.js';
import { describeField, type Column, type Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Filter } from './filter.js';
import { RequestError } from './request-error.js';

export interface Failure {
  path: string;
  field: string;
  rule: string;
  message: string;
}

const MAX_IN_MESSAGE = 10;
const LABEL = String.raw`[\p{L}\p{N}](?:[\p{L}\p{N}-]{0,61}[\p{L}\p{N}])?`;
const EMAIL = new RegExp(String.raw`^[^\s@<>()[\],;:"\\]{1,64}@(?:${LABEL}\.)+${LABEL}$`, 'u');

const FORMATS: Record<Format, [expected: string, accepts: (text: string) => boolean]> = {
  email: ['an e-mail address', (text) => text.length <= 254 && EMAIL.test(text)],
  url: ['an http or https URL', (text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text)],
  uuid: ['a UUID', (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
};

const patterns = new WeakMap<Validation, RegExp>();

const characters = (count: number): string => `${count} character${count === 1 ? '' : 's'}`;

/** The rules that a value breaks, each with what completes "must ...". */
function brokenRules(rules: Validation, value: unknown): [rule: string, requirement: string][] {
  const { minLength, maxLength, min, max, pattern, format } = rules;
  const broken: [string, string][] = [];
  if (min !== undefined && new Decimal(String(value)).lt(min))
    broken.push(['min', `be at least ${min}`]);
  if (max !== undefined && new Decimal(String(value)).gt(max))
    broken.push(['max', `be at most ${max}`]);
  if (typeof value !== 'string') return broken;

  const { length } = [...value];
  if (minLength !== undefined && length < minLength)
    broken.push(['minLength', `have at least ${characters(minLength)}`]);
  // A pattern can be slow on long text, and maxLength is how its author bounds that.
  if (maxLength !== undefined && length > maxLength)
    return [['maxLength', `have at most ${characters(maxLength)}`]];
  if (pattern !== undefined) {
    if (!patterns.has(rules)) patterns.set(rules, compilePattern(pattern));
    if (!patterns.get(rules)!.test(value)) broken.push(['pattern', `match ${pattern}`]);
  }
  if (format && !FORMATS[format][1](value)) broken.push(['format', `be ${FORMATS[format][0]}`]);
  return broken;
}

/** Prisma would turn some other values into text, past the rules. */
function isOfType({ type }: Column, value: unknown): boolean {
  if (type === 'String') return typeof value === 'string';
  return typeof value === 'number' || /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(String(value));
}

/** In a list column, each item is checked. Null is never checked. */
export function validate(column: Column, value: unknown, path: string): Failure[] {
  if (!column.validate || value === null) return [];
  if (Array.isArray(value))
    return value.flatMap((item, index) => validate(column, item, `${path}[${index}]`));
  const broken: [string, string][] = isOfType(column, value)
    ? brokenRules(column.validate, value)
    : [['type', `be of type ${column.type}`]];
  return broken.map(([rule, requirement]) => ({
    path,
    field: column.graphqlName,
    rule,
    message: `must ${requirement}`,
  }));
}

export function validationError(failures: Failure[]): RequestError {
  const listed = failures.slice(0, MAX_IN_MESSAGE).map(({ path, message }) => `${path} ${message}`);
  const more =
    failures.length > MAX_IN_MESSAGE ? `; and ${failures.length - MAX_IN_MESSAGE} more` : '';
  return new RequestError('BAD_USER_INPUT', `${listed.join('; ')}${more}.`, {
    validation: failures,
  });
}

/** An error of a hook's that names fields, with the API's names and their places in the arguments. Any other, as it is. */
export function placedFailures(error: unknown, model: Model, path: string): unknown {
  const { code, validation } = (Object(error) as { extensions?: PlainObject }).extensions ?? {};
  if (code !== 'BAD_USER_INPUT' || !Array.isArray(validation)) return error;
  const given = validation as (Partial<Failure> & Pick<Failure, 'field' | 'message'>)[];
  if (given.every((item) => item.path !== undefined)) return error;
  return validationError(
    given.map(({ path: own, field: name, rule = 'custom', message }) => {
      const field = model.field(name)?.graphqlName ?? name;
      return { path: own ?? `${path}.${field}`, field, rule, message };
    }),
  );
}

/** Matches the rows whose number is within its bounds, if it has any. */
export function rangeFilter({ name, nullable, list, validate: rules }: Column): Filter | undefined {
  if (list || (rules?.min === undefined && rules?.max === undefined)) return undefined;
  const range = {
    [name]: {
      ...(rules.min !== undefined && { gte: rules.min }),
      ...(rules.max !== undefined && { lte: rules.max }),
    },
  };
  return nullable ? { OR: [range, { [name]: null }] } : range;
}

export function outOfRange(model: Model, column: Column): RequestError {
  const { min, max } = column.validate!;
  const bounds = [
    min !== undefined && `at least ${min}`,
    max !== undefined && `at most ${max}`,
  ].filter(Boolean);
  return validationError([
    {
      path: describeField(model, column),
      field: column.graphqlName,
      rule: 'range',
      message: `must stay ${bounds.join(' and ')}`,
    },
  ]);
}
