// A JSON Schema, as a shape.
import type { Validation } from '../../../../schema/src/definition.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import type { Member, Shape } from '../service.js';
import { listIn, objectIn, textIn, type References } from './references.js';

/** A request lacks what is `readOnly`, and a response what is `writeOnly`. */
export type Direction = 'request' | 'response';

interface Flat {
  keywords: PlainObject;
  properties: Map<string, unknown>;
  required: unknown[];
  typeName?: string;
  nullable: boolean;
}

const FORMATS: Record<string, Validation['format']> = { email: 'email', uri: 'url', url: 'url' };

export class Shapes {
  constructor(private readonly references: References) {}

  member(name: string, schema: unknown, required: boolean, direction: Direction): Member {
    const flat = this.flatten(schema);
    const { description, default: given } = flat.keywords;
    const shape = this.shapeOf(flat, direction);
    return { ...shape, name, required, description: textIn(description), default: given };
  }

  private shapeOf(flat: Flat, direction: Direction, isItem = false): Shape {
    const { keywords, properties, required, typeName, nullable } = flat;
    const [type, other] = toArray(keywords.type ?? []).filter((item) => item !== 'null');
    const anything: Shape = { typeName, type: 'Json', list: false, nullable };
    if (other) return anything;
    if (type === 'array' || (!type && keywords.items)) {
      if (isItem) return anything;
      const item = this.shapeOf(this.flatten(keywords.items), direction, true);
      return { ...item, list: true, nullable };
    }
    if (properties.size === 0) return { ...anything, ...scalarOf(type, keywords) };
    const absent = direction === 'request' ? 'readOnly' : 'writeOnly';
    let members: Member[] | undefined;
    const make = (): Member[] =>
      [...properties]
        .filter(([, schema]) => this.flatten(schema).keywords[absent] !== true)
        .map(([name, schema]) => this.member(name, schema, required.includes(name), direction));
    return { ...anything, members: () => (members ??= make()) };
  }

  /** Joins a schema with what it refers to, its `allOf`, and its choices. */
  private flatten(value: unknown, seen = new Set<PlainObject>()): Flat {
    const own = objectIn(value);
    const flat: Flat = { keywords: {}, properties: new Map(), required: [], nullable: false };
    if (seen.has(own)) return flat;
    seen.add(own);
    const choices = listIn(own.oneOf ?? own.anyOf);
    const real = choices.filter((choice) => objectIn(choice).type !== 'null');
    const parts = [
      ...(own.$ref ? [this.references.follow(own)] : []),
      ...listIn(own.allOf),
      ...(real.length === 1 ? real : []),
    ].map((part) => this.flatten(part, seen));
    if (real.length > 1) parts.push(either(real.map((one) => this.flatten(one, new Set(seen)))));
    const itself: Flat = {
      keywords: own,
      properties: new Map(Object.entries(objectIn(own.properties))),
      required: listIn(own.required),
      nullable:
        (own.nullable ?? own['x-nullable']) === true ||
        listIn(own.type).includes('null') ||
        real.length < choices.length,
    };
    for (const part of [...parts, itself]) {
      flat.keywords = { ...flat.keywords, ...part.keywords };
      flat.required.push(...part.required);
      flat.nullable ||= part.nullable;
      for (const [name, schema] of part.properties) {
        const earlier = flat.properties.get(name);
        flat.properties.set(name, earlier ? { allOf: [earlier, schema] } : schema);
      }
    }
    const isAlias = parts.length === 1 && itself.properties.size === 0;
    const typeName = textIn(own.$ref)?.split('/').at(-1);
    return { ...flat, typeName: typeName ?? (isAlias ? parts[0]!.typeName : undefined) };
  }
}

/** What any of several schemas may be: every property of theirs, or the one type that they share. */
function either(choices: Flat[]): Flat {
  const flat: Flat = { keywords: {}, properties: new Map(), required: [], nullable: false };
  const all = choices.map(({ keywords }) => keywords);
  if (choices.every(({ properties }) => properties.size > 0)) {
    for (const name of choices.flatMap(({ properties }) => [...properties.keys()]))
      flat.properties.set(name, {
        anyOf: choices.flatMap((one) => one.properties.get(name) ?? []),
      });
    flat.required = choices[0]!.required.filter((name) =>
      choices.every(({ required }) => required.includes(name)),
    );
  } else if (
    all.every(
      ({ type, format }) => type === all[0]!.type && format === all[0]!.format && type !== 'array',
    )
  ) {
    const { type, format, readOnly } = all[0]!;
    const values = all.every((one) => one.enum)
      ? new Set(all.flatMap((one) => listIn(one.enum)))
      : [];
    flat.keywords = { type, format, readOnly, enum: [...values] };
  }
  return flat;
}

function scalarOf(type: unknown, keywords: PlainObject): Partial<Shape> {
  const { format, minimum, maximum } = keywords;
  const values = listIn(keywords.enum).filter((value) => value !== null);
  const isChoice = values.length > 0 && values.every((value) => typeof value === 'string');
  if (isChoice && (type ?? 'string') === 'string') return { type: 'Enum', values };
  if (type === 'boolean') return { type: 'Boolean' };
  if (type === 'integer' || type === 'number') {
    const [min, max] = [minimum, maximum].map((end) => (end == null ? undefined : Number(end)));
    // The panel's Int has 32 bits.
    const whole = format === 'int32' ? 'Int' : 'BigInt';
    return { type: type === 'number' ? 'Float' : whole, validate: { min, max } };
  }
  if (type !== 'string') return {};
  if (format === 'date') return { type: 'DateTime', isDay: true };
  if (format === 'date-time') return { type: 'DateTime' };
  if (format === 'byte') return { type: 'Bytes' };
  const maxLength = typeof keywords.maxLength === 'number' ? keywords.maxLength : undefined;
  const known = Object.hasOwn(FORMATS, String(format)) ? FORMATS[String(format)] : undefined;
  return {
    type: 'String',
    validate: { maxLength, format: known },
    isSecret: format === 'password',
  };
}
