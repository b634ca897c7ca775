// JSON as a value of an input type. It names every fault and its place, which graphql-js words for
// a document's variables.
import {
  getNamedType,
  isInputObjectType,
  isListType,
  isNonNullType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { badInput, pastLimit } from '../query/request-error.js';
import { validationError, type Failure } from '../query/validation.js';
import { checkInput } from '../wire/check-input.js';
import { InputCount } from '../wire/input-count.js';
import type { Limits } from '../wire/limits.js';
import { factsOf } from './types.js';

const MAX_FAILURES = 50;

/** Checks the form of one request's inputs, and holds them to the limits together. */
export class Inputs {
  private readonly count: InputCount;
  private failures: Failure[] = [];

  constructor(private readonly limits: Limits) {
    this.count = new InputCount(limits);
  }

  parameter(value: unknown, type: GraphQLInputType, path: string): unknown {
    const coerced = this.visit(value, type, path, path, 0);
    const [first] = this.failures;
    if (first) throw badInput(first.path, `${first.message}.`);
    checkInput(coerced, type, path, this.count, path === 'orderBy');
    return coerced;
  }

  /** Its faults come as those of `@NestJS.validate` do, so that a form can show each at its field. */
  body(value: unknown, type: GraphQLInputObjectType): PlainObject {
    if (!isPlainObject(value)) throw badInput('The body', 'must be a JSON object.');
    const coerced = this.visitFields(value, type, 'data', undefined, 0);
    if (this.failures.length > 0) throw validationError(this.failures);
    checkInput(coerced, type, 'data', this.count, false);
    return underProperties(coerced, type) as PlainObject;
  }

  addConditions(count: number): void {
    this.count.addConditions(count);
  }

  private visit(
    value: unknown,
    type: GraphQLInputType,
    path: string,
    field: string,
    depth: number,
  ): unknown {
    const fail = (rule: string, message: string): undefined =>
      this.fail({ path, field, rule, message });
    if (isNonNullType(type))
      return value == null
        ? fail('required', value === null ? 'cannot be null' : 'is missing')
        : this.visit(value, type.ofType, path, field, depth);
    if (value == null) return value;

    if (isListType(type)) {
      if (!Array.isArray(value)) return [this.visit(value, type.ofType, path, field, depth)];
      if (value.length > this.limits.maxListLength)
        throw pastLimit(`A list in ${path} has more items`, 'maxListLength', this.limits);
      return value.map((item, index) =>
        this.visit(item, type.ofType, `${path}[${index}]`, field, depth),
      );
    }
    if (isInputObjectType(type)) {
      if (isPlainObject(value)) return this.visitFields(value, type, path, field, depth);
      const names = Object.keys(type.getFields());
      return fail(
        'type',
        `must be an object, with a key such as ${names.find((name) => !/^[A-Z]+$/.test(name)) ?? names[0]}`,
      );
    }
    try {
      const parsed: unknown = type.parseValue(value);
      return parsed === undefined ? fail('type', `is no ${type.name}`) : parsed;
    } catch (error) {
      return fail(
        'type',
        `is wrong: ${String((error as Error).message)
          .slice(0, 200)
          .replace(/\.$/, '')}`,
      );
    }
  }

  private visitFields(
    value: PlainObject,
    type: GraphQLInputObjectType,
    path: string,
    outer: string | undefined,
    depth: number,
  ): PlainObject {
    if (depth >= this.limits.maxInputDepth)
      throw pastLimit(`${path.split(/[.[]/)[0]} is nested deeper`, 'maxInputDepth', this.limits);
    const fields = type.getFields();
    const result: PlainObject = {};
    for (const name of Object.keys(value)) {
      const field = fields[name];
      if (field)
        result[name] = this.visit(
          value[name],
          field.type,
          `${path}.${name}`,
          outer ?? name,
          depth + 1,
        );
      else if (this.failures.length < MAX_FAILURES) {
        const own = name.slice(0, 80);
        const hint = /^Did you mean \w+\?/.exec(suggestion(own, Object.keys(fields)))?.[0];
        const message = `is not a field of ${type.name}${hint ? ` (${hint})` : ''}`;
        this.fail({ path: `${path}.${own}`, field: outer ?? own, rule: 'unknown', message });
      }
    }
    for (const { name, type: own, defaultValue } of Object.values(fields)) {
      if (Object.hasOwn(value, name)) continue;
      if (defaultValue !== undefined) result[name] = defaultValue;
      else if (isNonNullType(own))
        this.visit(undefined, own, `${path}.${name}`, outer ?? name, depth);
    }
    return result;
  }

  private fail(failure: Failure): undefined {
    if (this.failures.length < MAX_FAILURES) this.failures.push(failure);
    return undefined;
  }
}

/** A field of the app's own input class may have a name other than its property's. */
function underProperties(value: unknown, type: GraphQLInputType): unknown {
  const named = getNamedType(type);
  if (value === null || !isInputObjectType(named)) return value;
  if (Array.isArray(value)) return value.map((item) => underProperties(item, named));
  const fields = named.getFields();
  return Object.fromEntries(
    Object.entries(value as PlainObject).map(([name, item]) => [
      factsOf(fields[name]!).property ?? name,
      underProperties(item, fields[name]!.type),
    ]),
  );
}
