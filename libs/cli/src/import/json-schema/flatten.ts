// Merges what `$ref`, `allOf` and a union with null spread over several schemas.
import { isPlainObject, toArray, type Fields } from '../../../../runtime/src/metadata/row.js';
import type { References, Schema } from './references.js';

export interface Flat {
  /** All the keywords, the nearest winning. */
  schema: Schema;
  /** The schemas that it is a reference to, the nearest first. */
  through: Schema[];
  nullable: boolean;
  /** A reference that could not be followed. */
  remote?: string;
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const fieldsOf = (value: unknown): Fields => (isPlainObject(value) ? value : {});

export class Flattener {
  /** Without it, schemas that each extend the next twice would take exponential time. */
  private readonly known = new Map<Schema, Flat>();

  constructor(private readonly references: References) {}

  flatten(given: unknown): Flat {
    if (!isPlainObject(given)) return { schema: {}, through: [], nullable: false };
    if (!this.known.has(given)) {
      // A schema that reaches itself adds nothing the second time.
      this.known.set(given, { schema: {}, through: [], nullable: false });
      this.known.set(given, this.merge(given));
    }
    return this.known.get(given)!;
  }

  private merge(given: Schema): Flat {
    const { $ref, allOf, nullable, ...own } = given;
    const target = $ref === undefined ? undefined : this.references.follow(given);
    const parts = [...(target ? [target] : []), ...listOf(allOf)].map((part) => this.flatten(part));
    let isNullable =
      nullable === true || toArray(own.type).includes('null') || listOf(own.enum).includes(null);

    for (const keyword of ['oneOf', 'anyOf'].filter((name) => Array.isArray(own[name]))) {
      const all = listOf(own[keyword]).map((part) => this.flatten(part));
      const choices = all.filter(({ schema }) => schema.type !== 'null');
      isNullable ||= choices.length < all.length;
      const constants = choices.map(({ schema }) => schema.const);
      if (choices.length === 1) parts.push(choices[0]!);
      else if (constants.every((value) => typeof value === 'string')) own.enum = constants;
      else continue;
      delete own[keyword];
    }

    const layers = [...parts.map(({ schema }) => schema), own];
    const schema = Object.assign({}, ...layers) as Schema;
    if (layers.some((layer) => layer.properties)) {
      schema.properties = Object.assign({}, ...layers.map((layer) => fieldsOf(layer.properties)));
      schema.required = [...new Set(layers.flatMap((layer) => listOf(layer.required)))];
    }
    const isAlias =
      !own.properties &&
      parts.filter((part) => part.schema.properties ?? part.schema.enum).length <= 1;
    return {
      schema,
      through: isAlias
        ? [...new Set([...(target ? [target] : []), ...parts.flatMap(({ through }) => through)])]
        : [],
      nullable: isNullable || parts.some((part) => part.nullable),
      remote:
        $ref !== undefined && !target ? String($ref) : parts.find(({ remote }) => remote)?.remote,
    };
  }
}
