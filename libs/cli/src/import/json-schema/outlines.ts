// The schemas of an OpenAPI document as outlines, with the uses that its operations make of them.
import { InputError } from '../../../../input/src/input-error.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import type { Outline, OutlineField, Use } from '../entities/outline.js';
import { fieldsOf, listOf, type Flattener } from './flatten.js';
import type { References, Schema } from './references.js';

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete'];
/** The keywords under which a schema, a body, a response or a parameter has schemas. */
const NESTED = ['schema', 'items', 'additionalProperties', 'allOf', 'oneOf', 'anyOf'];
const NESTED_BY_NAME = ['properties', 'content'];

export interface NamedObject {
  schema: Schema;
  name: string;
  origin: string;
  isOfApi: boolean;
}

export class Outlines {
  private readonly named = new Map<Schema, Outline>();
  /** Of properties that are objects with no name. One may be a page. */
  private readonly inline: Outline[] = [];

  constructor(
    objects: NamedObject[],
    private readonly references: References,
    private readonly flattener: Flattener,
  ) {
    for (const { schema, name } of objects)
      this.named.set(schema, { name, kind: 'object', fields: [], uses: new Set() });
    for (const [schema, outline] of this.named) this.fill(outline, schema);
  }

  get all(): Outline[] {
    return [...this.named.values(), ...this.inline];
  }

  of(schema: Schema): Outline | undefined {
    return this.named.get(schema);
  }

  readPaths({ paths }: Schema): void {
    for (const item of Object.values(fieldsOf(paths)).map((given) => this.resolved(given)))
      for (const method of METHODS.filter((name) => isPlainObject(item[name]))) {
        const { parameters, requestBody, responses } = fieldsOf(item[method]);
        this.use(requestBody, 'request');
        for (const parameter of [...listOf(item.parameters), ...listOf(parameters)])
          this.use(parameter, this.resolved(parameter).in === 'body' ? 'request' : 'parameter');
        const answers = Object.entries(fieldsOf(responses));
        const hasSuccess = answers.some(([status]) => status.startsWith('2'));
        for (const [status, response] of answers) {
          const isError = /^[45]/.test(status) || (status === 'default' && hasSuccess);
          this.use(response, isError ? 'error' : method === 'get' ? 'read' : 'write');
        }
      }
  }

  private use(given: unknown, use: Use): void {
    for (const outline of this.namedIn(given)) outline.uses.add(use);
  }

  private fill(outline: Outline, given: unknown): void {
    const { properties, primaryKey } = this.flattener.flatten(given).schema;
    outline.declaresKey = primaryKey !== undefined;
    for (const [name, property] of Object.entries(fieldsOf(properties))) {
      const { schema } = this.flattener.flatten(property);
      outline.declaresKey ||= schema.primaryKey === true || schema['x-primary-key'] === true;
      outline.fields.push(this.field(name, property, outline.name !== ''));
    }
  }

  private field(name: string, given: unknown, mayBePage: boolean): OutlineField {
    const own = this.flattener.flatten(given);
    const list = toArray(own.schema.type).includes('array') && isPlainObject(own.schema.items);
    const item = list ? this.flattener.flatten(own.schema.items) : own;
    const type = item.through.map((schema) => this.named.get(schema)).find(Boolean);
    if (type) return { name, list, type };
    const inner = this.namedIn(given);
    if (!mayBePage || list || inner.length === 0 || !item.schema.properties)
      return { name, list, inner };
    const inline: Outline = { name: '', kind: 'object', fields: [], uses: new Set() };
    this.fill(inline, given);
    this.inline.push(inline);
    return { name, list, type: inline };
  }

  /** The nearest named objects. */
  private namedIn(start: unknown): Outline[] {
    const found: Outline[] = [];
    const pending = new Set([start]);
    for (const given of pending) {
      if (!isPlainObject(given)) continue;
      const outline = this.named.get(given);
      if (outline) found.push(outline);
      else
        for (const next of [
          this.follow(given),
          ...NESTED.flatMap((keyword) => given[keyword]),
          ...NESTED_BY_NAME.flatMap((keyword) => Object.values(fieldsOf(given[keyword]))),
        ])
          pending.add(next);
    }
    return found;
  }

  private resolved(given: unknown): PlainObject {
    return this.follow(fieldsOf(given)) ?? fieldsOf(given);
  }

  /** A path is only evidence, so a broken reference in one stops nothing. */
  private follow(given: Schema): Schema | undefined {
    try {
      return given.$ref === undefined ? undefined : this.references.follow(given);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
