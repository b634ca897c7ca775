// One field of `prisma-nestjs add`:  name:Type, then any of  ! $ ^ {min,max} /pattern/ , then  =default
import { InputError } from '../../../input/src/input-error.js';

export interface FieldSpec {
  name: string;
  /** A scalar, a model, an enum of the schema, `Enum` or `Upload`. */
  type: string;
  /** Of `Enum(...)`. */
  values?: string[];
  list: boolean;
  required: boolean;
  unique: boolean;
  indexed: boolean;
  /** A number's range, or the length of a text. */
  bounds?: { min?: number; max?: number };
  pattern?: string;
  default?: string;
}

const MAX_LENGTH = 10_000;
const FLAGS = { '!': 'required', $: 'unique', '^': 'indexed' } as const;
const NUMBER = String.raw`\s*(-?\d{1,15}(?:\.\d{1,15})?)?\s*`;

export function parseFieldSpec(text: string): FieldSpec {
  if (text.length > MAX_LENGTH)
    throw new InputError(
      `A field is described in more than ${MAX_LENGTH} characters, which is the limit.`,
    );
  let position = 0;
  const refuse = (problem: string, at = position): InputError =>
    new InputError(`${problem}\n  ${text.replace(/\p{Cc}/gu, ' ')}\n  ${' '.repeat(at)}^`);
  const accept = (pattern: string): (string | undefined)[] | undefined => {
    const match = Object.assign(new RegExp(pattern, 'ys'), { lastIndex: position }).exec(text);
    position += match?.[0].length ?? 0;
    return match ?? undefined;
  };
  const expect = (pattern: string, expected: string): (string | undefined)[] => {
    const match = accept(pattern);
    if (match) return match;
    throw refuse(`Expected ${expected}.`);
  };

  const [name] = expect(String.raw`[A-Za-z]\w*`, 'the name of a field, as in title:String');
  expect(':', 'a colon and a type, as in title:String');
  const list = accept(String.raw`\[`) !== undefined;
  const [type] = expect(String.raw`[A-Za-z]\w*`, 'a type');
  const spec: FieldSpec = {
    name: name!,
    type: type!,
    list,
    required: false,
    unique: false,
    indexed: false,
  };
  if (type === 'Enum') {
    const start = position;
    spec.values = expect(String.raw`\(([^()]*)\)`, 'its values, as in Enum(draft,live)')[1]!
      .split(',')
      .map((value) => value.trim());
    if (spec.values.includes('') || new Set(spec.values).size < spec.values.length)
      throw refuse('An enum needs values that are different and not empty.', start);
  }
  if (list) expect(String.raw`!?\]`, '"]"');

  while (position < text.length) {
    const start = position;
    const character = text[position]!;
    const once = (isSet: unknown): void => {
      if (isSet) throw refuse('This is given twice.', start);
    };
    if (Object.hasOwn(FLAGS, character)) {
      const flag = FLAGS[character as keyof typeof FLAGS];
      once(spec[flag]);
      spec[flag] = true;
      position++;
    } else if (character === '{') {
      once(spec.bounds);
      const [, min, max] = expect(
        String.raw`\{${NUMBER},${NUMBER}\}`,
        'bounds, as in {1,80}, {0,} or {,9}',
      );
      if ((min ?? max) === undefined || Number(min) > Number(max))
        throw refuse('Bounds need a minimum, a maximum, or both in that order.', start);
      spec.bounds = { ...(min && { min: Number(min) }), ...(max && { max: Number(max) }) };
    } else if (character === '/') {
      once(spec.pattern);
      spec.pattern = expect(
        String.raw`/((?:[^/\\]|\\.)+)/`,
        'a pattern between two slashes',
      )[1]!.replace(/\\(.)/gs, (all, next) => (next === '/' ? '/' : all));
    } else spec.default = expect('=(.*)', 'one of ! $ ^ {min,max} /pattern/ =default')[1]!;
  }
  return spec;
}
