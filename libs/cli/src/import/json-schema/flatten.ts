// Merges what `$ref`, `allOf` and a union with null spread over several schemas.
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { spelled, type References, type Schema } from './references.js';

export interface Flat {
  /** All the keywords, the nearest winning. */
  schema: Schema;
  /** The schemas that it is a reference to, the nearest first. */
  through: Schema[];
  nullable: boolean;
  /** A reference that could not be followed. */
  remote?: string;
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const fieldsOf = (value: unknown): PlainObject => (isPlainObject(value) ? value : {});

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

  /** Of a schema, or of the one that it is a plain reference to. */
  private keyword(given: unknown, name: string): unknown {
    const schema = fieldsOf(given);
    return (
      schema[name] ??
      (schema.$ref === undefined ? undefined : this.references.follow(schema)?.[name])
    );
  }

  private merge(given: Schema): Flat {
    const { $ref, allOf, nullable, ...own } = given;
    const target = $ref === undefined ? undefined : this.references.follow(given);
    const parts = [...(target ? [target] : []), ...listOf(allOf)].map((part) => this.flatten(part));
    let isNullable =
      nullable === true || toArray(own.type).includes('null') || listOf(own.enum).includes(null);

    for (const keyword of ['oneOf', 'anyOf'].filter((name) => Array.isArray(own[name]))) {
      // A parent often lists the children that extend it, so these are not flattened until one is chosen.
      const all = listOf(own[keyword]);
      const choices = all.filter((part) => this.keyword(part, 'type') !== 'null');
      isNullable ||= choices.length < all.length;
      const constants = choices.flatMap(
        (part) => this.keyword(part, 'const') ?? this.keyword(part, 'enum'),
      );
      if (own.properties) continue;
      if (choices.length === 1) parts.push(this.flatten(choices[0]));
      else if (constants.length > 0 && constants.every((value) => typeof value === 'string'))
        own.enum = constants;
      else continue;
      delete own[keyword];
    }

    const layers = [...parts.map(({ schema }) => schema), own];
    const schema = Object.assign({}, ...layers) as Schema;
    if (layers.some((layer) => layer.properties)) {
      const properties = new Map<string, unknown>();
      for (const [name, part] of layers.flatMap((layer) =>
        Object.entries(fieldsOf(layer.properties)),
      )) {
        // A property that is given again is narrowed, and not replaced.
        const earlier = properties.get(name) ?? part;
        properties.set(name, earlier === part ? part : narrowed(earlier, part));
      }
      schema.properties = Object.fromEntries(properties);
    }
    if (layers.some((layer) => layer.properties ?? Array.isArray(layer.required)))
      schema.required = [...new Set(layers.flatMap((layer) => listOf(layer.required)))];
    const shaping = parts.filter((part) => part.schema.properties ?? part.schema.enum);
    const isAlias = !own.properties && !own.enum && shaping.length <= 1;
    const sources = shaping.length > 0 ? shaping : parts;
    return {
      schema,
      through: isAlias
        ? [...new Set([...(target ? [target] : []), ...sources.flatMap(({ through }) => through)])]
        : [],
      nullable: isNullable || parts.some((part) => part.nullable),
      remote:
        $ref !== undefined && !target ? spelled($ref) : parts.find(({ remote }) => remote)?.remote,
    };
  }
}

/** A new reference or union says all there is to say. Other keywords add to the earlier ones. */
function narrowed(earlier: unknown, later: unknown): unknown {
  const { $ref, oneOf, anyOf, allOf } = fieldsOf(later);
  return ($ref ?? oneOf ?? anyOf ?? allOf) ? later : { allOf: [earlier, later] };
}
