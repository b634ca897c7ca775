import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';
import { PLOTS, useGenerator } from '../support/generator.js';
import { readTree, typeCheck } from '../support/project.js';

const project = useCli();
const generate = useGenerator(PLOTS);

test.each([
  ['CommonJS in node_modules', 'cjs', undefined, { emitTranspiled: 'true' }],
  ['JavaScript modules', 'esm', '../api', { emitTranspiled: 'true' }],
  ['TypeScript with another context key', 'cjs', '../src/plot/.api', { contextKey: 'db' }],
])('extend writes a subclass that compiles against %s', async (_, moduleFormat, output, config) => {
  const settings = Object.entries({
    provider: 'prisma-nestjs',
    ...config,
    ...(output && { output }),
  });
  const { run, folder } = project({
    'package.json': { type: moduleFormat === 'esm' ? 'module' : 'commonjs' },
    'prisma/schema.prisma': `generator api {\n${settings.map(([name, value]) => `${name} = "${value}"\n`).join('')}}`,
  });
  generate({
    config: { ...config, moduleFormat },
    comments: { Plot: '@@NestJS.type("Bed")' },
    output: join(folder, 'prisma', output ?? '../node_modules/@generated/prisma/nestjs'),
  });
  expect((await run('extend', 'Plot', 'findMany')).code).toBe(0);
  expect(readTree(folder)['src/plot/find-many-bed.resolver.ts']).toContain('super.beds(');
  expect(
    await typeCheck(folder, ['src/plot/*.ts'], {
      noEmit: true,
      verbatimModuleSyntax: moduleFormat === 'esm',
    }),
  ).toBe('');
});
