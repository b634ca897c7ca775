import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { InputError } from '../../../input/src/input-error.js';
import { parseFieldSpec } from './field-spec.js';

const SETTINGS = { seed: 20_308, numRuns: 2000 };
const PLAIN = { list: false, required: false, unique: false, indexed: false };

test.each([
  ['slug:String!$', { name: 'slug', type: 'String', required: true, unique: true }],
  ['tags:[Tag]', { name: 'tags', type: 'Tag', list: true }],
  [
    'state:Enum(draft, in review)=draft',
    { name: 'state', type: 'Enum', values: ['draft', 'in review'], default: 'draft' },
  ],
  ['age:Int{0,}^', { name: 'age', type: 'Int', bounds: { min: 0 }, indexed: true }],
  [
    'path:String/^\\/\\w+$/=/a!',
    { name: 'path', type: 'String', pattern: '^/\\w+$', default: '/a!' },
  ],
])('%s', (text, expected) => {
  expect(parseFieldSpec(text)).toEqual({ ...PLAIN, ...expected });
});

test.each([
  ['title', 'a colon', 5],
  ['title:String?', 'one of', 12],
  ['a:Int!!', 'twice', 6],
  ['a:Int{9,1}', 'in that order', 5],
  ['a:Enum(x,x)', 'different', 6],
  ['a:[Tag', '"]"', 6],
  ['a:String/x', 'two slashes', 8],
])('%s is refused, with a mark under the place', (text, words, column) => {
  expect(() => parseFieldSpec(text)).toThrow(words);
  expect(() => parseFieldSpec(text)).toThrow(`${text}\n  ${' '.repeat(column)}^`);
});

const word = fc.stringMatching(/^[A-Za-z]\w{0,6}$/).filter((text) => text !== 'Enum');
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const spec = fc.record({
  name: word,
  type: word,
  values: maybe(fc.uniqueArray(word, { minLength: 1, maxLength: 3 })),
  list: fc.boolean(),
  required: fc.boolean(),
  unique: fc.boolean(),
  indexed: fc.boolean(),
  bounds: maybe(fc.record({ min: fc.integer({ min: -9, max: 0 }), max: maybe(fc.nat(99)) })),
  pattern: maybe(fc.stringMatching(/^[^\\]{1,8}$/)),
  default: maybe(fc.string()),
});

function print(
  { name, type, values, list, required, unique, indexed, bounds, pattern, default: given },
  turn,
) {
  const named = values ? `Enum(${values})` : type;
  const parts = [
    required && '!',
    unique && '$',
    indexed && '^',
    bounds && `{${bounds.min},${bounds.max ?? ''}}`,
    pattern && `/${pattern.replaceAll('/', '\\/')}/`,
  ];
  const turned = [...parts.slice(turn), ...parts.slice(0, turn)].filter(Boolean).join('');
  return `${name}:${list ? `[${named}]` : named}${turned}${given === undefined ? '' : `=${given}`}`;
}

test('a printed field is read back, whatever the order of its marks', () => {
  fc.assert(
    fc.property(spec, fc.nat(4), (field, turn) => {
      expect(parseFieldSpec(print(field, turn))).toEqual({
        ...field,
        type: field.values ? 'Enum' : field.type,
      });
    }),
    SETTINGS,
  );
});

test('a damaged field is read, or refused with its place', () => {
  const noise = fc.string({ unit: fc.constantFrom(...':[](){},!$^/\\= \n-1aé'), maxLength: 3 });
  let refused = 0;
  fc.assert(
    fc.property(spec, fc.nat(30), fc.nat(3), noise, (field, at, cut, added) => {
      const text = [...print(field, 0)].toSpliced(at, cut, added).join('');
      let outcome;
      try {
        outcome = parseFieldSpec(text);
      } catch (error) {
        outcome = error;
        refused++;
      }
      if (outcome instanceof InputError) expect(outcome.message).toMatch(/\n +\^$/);
      else expect(text.startsWith(`${outcome.name}:`)).toBe(true);
    }),
    SETTINGS,
  );
  expect(refused).toBeGreaterThan(300);
});
