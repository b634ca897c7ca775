// The syntax of annotations is fuzzed beside its parser. These reach what annotations and options mean.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { AnnotationError } from '../../libs/generator/src/annotations/parse-comment.js';
import { readNotes } from '../../libs/generator/src/annotations/read-notes.js';
import { RULES } from '../../libs/generator/src/annotations/rules.js';
import { splitExpression } from '../../libs/generator/src/annotations/sql-expression.js';
import { GeneratorError } from '../../libs/generator/src/generator-error.js';
import { parseOptions } from '../../libs/generator/src/options/options.js';
import { PLOTS, useGenerator } from '../support/generator.js';
import { mutationsOf } from '../support/mutations.js';
import { accepts, fuzz } from './support/outcomes.js';

const generate = useGenerator(
  PLOTS.replace('  plotId', '  deletedAt DateTime?\n  notes Json?\n  file String?\n  plotId'),
);

const examplesFor = (place) =>
  Object.values(RULES).flatMap(({ places, example }) => (places.includes(place) ? example : []));
const NAMES = 'id name height plot plotId plants label soil Soil Plot Int String output'.split(' ');
const comment = (places, samples) =>
  fc.tuple(fc.constantFrom(...places), mutationsOf(samples, NAMES));

test('annotations, through to the emitted code', () =>
  fuzz(
    150,
    fc.oneof(
      comment(
        ['Plant', 'Soil'],
        [
          ...examplesFor('model'),
          '@@NestJS.search(name, plot.label) @@NestJS.filter("on", type: [Soil])',
          '@@NestJS.derived("a", type: Int, sql: "{height} + 1")\n@@NestJS.derived("b", type: Int, sql: "{a} * {a}")',
        ],
      ),
      comment(['Plant.id', 'Plant.height', 'Plant.notes', 'Plant.file'], examplesFor('column')),
      comment(['Plant.plot', 'Plot.plants', 'Soil.CLAY'], examplesFor('relation')),
    ),
    ([place, text]) => accepts(GeneratorError, () => generate({ comments: { [place]: text } })),
  ));

test("a derived field's SQL is refused, or is its pieces and names in turn", () =>
  fuzz(
    2000,
    fc.tuple(
      mutationsOf(
        ['COALESCE({price}, 0) * {count}', `'{a}; --' || "b" || \`c\` || {name} || 'it''s \\''`],
        ['--', '$1', '$$'],
      ),
      fc.constantFrom('postgresql', 'mysql', 'sqlite'),
    ),
    ([sql, provider]) =>
      accepts(AnnotationError, () => {
        const pieces = splitExpression(sql, provider);
        const joined = pieces.map((piece, index) => (index % 2 ? `{${piece}}` : piece)).join('');
        expect([pieces.length % 2, joined.replace(/\s/g, '')]).toEqual([1, sql.replace(/\s/g, '')]);
      }),
  ));

test("an upload's size is a whole number of bytes that a storage takes", () =>
  fuzz(1500, mutationsOf(['"5MB"', '"1.5 GiB"', '"20kb"', '1024'], ['TB', 'B', 'e3']), (size) =>
    accepts(AnnotationError, () => {
      const { maxSize } = readNotes(`@NestJS.upload(maxSize: ${size})`, 'column').upload;
      expect(Number.isInteger(maxSize) && maxSize >= 1 && maxSize <= 5 * 2 ** 30).toBe(true);
    }),
  ));

const OPTIONS = {
  defaultTake: '20',
  emitDMMF: 'true',
  moduleFormat: 'esm',
  importFileExtension: 'js',
  contextKey: 'db',
  extras: 'connections, simple, node, rest',
  collapseTo: 'connect',
  operators: 'notEq, near',
  hiddenFields: 'height, notes',
  computedFields: 'plotId',
  compat: 'typegraphql-prisma',
};
const option = fc.oneof(
  ...Object.entries(OPTIONS).map(([name, sample]) => {
    const text = mutationsOf([sample], [...NAMES, 'equals', 'federation']);
    return fc.tuple(
      fc.oneof({ weight: 9, arbitrary: fc.constant(name) }, mutationsOf([name])),
      fc.oneof(text, fc.array(text, { maxLength: 2 })),
    );
  }),
);

test('options, through to the emitted code', () =>
  fuzz(250, option, ([name, value]) =>
    accepts(GeneratorError, () => {
      const config = { [name]: value };
      expect(parseOptions(config)[name]).toBeDefined();
      generate({ config });
    }),
  ));
