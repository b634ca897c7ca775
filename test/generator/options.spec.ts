import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { PLOTS, useGenerator } from '../support/generator.js';
import { writeFiles } from '../support/prisma-cli.js';

const generate = useGenerator(PLOTS);

test('defaultTake is the default of root lists, relation lists and groups, and of nothing else', () => {
  const args = generate({ config: { defaultTake: '7' } })['plot/args.ts'];
  const withDefault = args.split('@ArgsType()').filter((text) => text.includes('defaultValue: 7'));
  expect(withDefault.map((text) => /export class (\w+)/.exec(text)[1]).sort()).toEqual([
    'FindManyPlotArgs',
    'GroupByPlotArgs',
    'PlotPlantsArgs',
  ]);
});

test.each([
  {},
  { 'Plant.plot': '@NestJS.nested(connect)' },
  { 'Plot.plants': '@NestJS.nested(create, deleteMany)' },
  { 'Plant.plotId': '@NestJS.hide' },
  { 'Plant.plot': '@NestJS.computed' },
  { Plant: '@@NestJS.actions(findMany, update)' },
  { 'Plot.id': '@NestJS.computed', 'Plot.label': '@NestJS.computed', 'Plot.soil': '@NestJS.hide' },
])('sharedNestedInputs offers the same nested writes under %j', (comments) => {
  const offered = (sharedNestedInputs) => {
    const files = generate({ config: { emitDMMF: 'true', sharedNestedInputs }, comments });
    const { types } = JSON.parse(files['dmmf.json']);
    const fieldsOf = ({ id }) => types.find((type) => type.id === id)?.fields ?? [];
    return types
      .filter(({ name }) => /^(Plot|Plant)(Create|Update)Input$/.test(name))
      .flatMap(({ name, fields }) =>
        fields.map((field) =>
          [
            name,
            field.name,
            field.optional,
            fieldsOf(field.type).map((write) => write.name),
          ].join(),
        ),
      );
  };
  expect(offered('true')).toEqual(offered('false'));
});

test("emitDMMF writes our model and Prisma's", () => {
  expect(Object.keys(generate()).filter((path) => path.includes('dmmf'))).toEqual([]);
  const files = generate({
    config: { emitDMMF: 'true' },
    comments: { Plot: '@@NestJS.type("Bed")' },
  });
  expect(JSON.parse(files['dmmf.json']).datamodel.models[0]).toMatchObject({
    name: 'Plot',
    typeName: 'Bed',
  });
  expect(JSON.parse(files['prisma-client-dmmf.json']).mappings.modelOperations[0]).toMatchObject({
    findMany: 'findManyPlot',
  });
});

describe('the kind of output follows the project', () => {
  const inProject = (files, path, config = {}) => {
    const root = generate.newOutput();
    writeFiles(root, { 'tsconfig.json': {}, ...files });
    return { root, files: generate({ output: join(root, path), config }) };
  };
  const ESM = { 'package.json': { type: 'module' } };
  const CJS = { 'package.json': {} };
  const tsconfig = (compilerOptions) => ({
    'tsconfig.json': `\uFEFF// a comment\n${JSON.stringify({ compilerOptions })}`,
  });

  test.each([
    ['an ES module project', ESM, {}, "from './plot/model.js'"],
    ['a CommonJS project', CJS, {}, "from './plot/model'"],
    [
      'a package.json with a byte-order mark',
      { 'package.json': '\uFEFF{ "type": "module" }' },
      {},
      "from './plot/model.js'",
    ],
    [
      'a project that imports .ts files',
      { ...ESM, ...tsconfig({ rewriteRelativeImportExtensions: true }) },
      {},
      "from './plot/model.ts'",
    ],
    ['importFileExtension', ESM, { importFileExtension: '' }, "from './plot/model'"],
  ])('TypeScript for %s', (_, project, config, expected) => {
    expect(inProject(project, 'src/generated', config).files['index.ts']).toContain(expected);
  });

  test.each([
    ['an ES module project', ESM, {}, 'module'],
    ['a CommonJS project', CJS, {}, 'commonjs'],
    [
      'a project that compiles to CommonJS',
      { ...ESM, ...tsconfig({ module: 'CommonJS' }) },
      {},
      'commonjs',
    ],
    ['moduleFormat', CJS, { moduleFormat: 'esm' }, 'module'],
  ])('JavaScript in node_modules for %s', (_, project, config, type) => {
    const { root, files } = inProject(project, 'node_modules/@generated/prisma/nestjs', config);
    expect(Object.keys(files).filter((path) => path.startsWith('index'))).toEqual([
      'index.d.ts',
      'index.js',
    ]);
    expect(JSON.parse(files['package.json']).type).toBe(type);
    expect(files['index.js']).toContain(type === 'module' ? 'export * from' : 'module.exports');
    expect(
      JSON.parse(readFileSync(join(root, 'node_modules/@generated/prisma/package.json'), 'utf8'))
        .exports['./*'].default,
    ).toBe('./*/index.js');
  });

  test('emitTranspiled overrides the place', () => {
    expect(inProject(ESM, 'generated', { emitTranspiled: 'true' }).files).toHaveProperty([
      'index.js',
    ]);
    expect(inProject(ESM, 'node_modules/x', { emitTranspiled: 'false' }).files).toHaveProperty([
      'index.ts',
    ]);
  });
});

test.each([
  [
    { defaultTake: '-1' },
    /defaultTake is "-1", but must be a whole number from 1.*defaultTake = 20/,
  ],
  [{ defaultTake: '2.5' }, /defaultTake is "2.5"/],
  [{ defaultTake: ['20'] }, /defaultTake is \["20"\]/],
  [{ emitDMMF: 'yes' }, /emitDMMF is "yes", but must be true or false/],
  [{ sharedNestedInputs: 'all' }, /sharedNestedInputs is "all", but must be true or false/],
  [{ emitDmmf: 'true' }, /Unknown option "emitDmmf". Did you mean emitDMMF/],
  [{ constructor: 'x' }, /Unknown option "constructor"/],
  [
    { hiddenFields: ['hieght'] },
    /hiddenFields lists "hieght", which no model has. Did you mean height/,
  ],
  [{ readOnlyFields: 'name' }, /Plant\.name is hidden from create inputs/],
  [{ moduleFormat: 'amd' }, /must be "esm" or "cjs"/],
  [{ contextKey: "a'b" }, /contextKey .* must be a property name/],
  [
    { emitTranspiled: 'true', importFileExtension: 'ts' },
    /importFileExtension applies to TypeScript output/,
  ],
  [{ defaultTake: '0', emitDMMF: '1' }, /defaultTake is "0"[^]*emitDMMF is "1"/],
])('%j is an error', (config, message) => {
  expect(() => generate({ config })).toThrow(message);
});

test("an output inside the Prisma client's is an error", () => {
  const client = generate.newOutput();
  const otherGenerators = [
    { name: 'client', provider: { value: 'prisma-client' }, output: { value: client } },
  ];
  expect(() => generate({ output: join(client, 'nestjs'), otherGenerators })).toThrow(
    /inside that of generator "client"/,
  );
});
