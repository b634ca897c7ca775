import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, run, writeFiles } from '../support/prisma-cli.js';
import { readTree } from '../support/project.js';
import { useResources } from './support/use-resources.js';

const resources = useResources();
const check = (folder) =>
  run(process.execPath, ['scripts/api-report.js', '--check', folder], { cwd: ROOT });

test('the reports in api/ show what the package exports', async () => {
  const { code, output } = await check('api');
  expect(output).toBe('');
  expect(code).toBe(0);
});

test('a report that is missing, or differs in a type that is only reached, fails with the remedy', async () => {
  const folder = resources.folder();
  const { 'prisma-nestjs-admin.api.md': _, ...reports } = readTree(join(ROOT, 'api'));
  reports['prisma-nestjs.api.md'] = reports['prisma-nestjs.api.md'].replace(
    'maxDepth: number',
    'maxDepth: string',
  );
  writeFiles(folder, reports);

  const { code, output } = await check(folder);
  expect(code).toBe(1);
  for (const name of ['prisma-nestjs', 'prisma-nestjs/admin'])
    expect(output).toMatch(new RegExp(`of ${name} is out of date.*"npm run api:report"`));
  expect(readTree(folder)).toEqual(reports);
});
