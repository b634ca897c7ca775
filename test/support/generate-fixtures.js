// Jest's global set-up: generates each schema in test/schemas for the database under test.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateFixture } from './fixture.js';
import { ROOT } from './prisma-cli.js';

export default async function generateFixtures() {
  const provider = process.env.TEST_DATABASE ?? 'sqlite';
  if (!['sqlite', 'postgresql', 'mysql'].includes(provider)) {
    throw new Error(`TEST_DATABASE is "${provider}", but must be sqlite, postgresql or mysql.`);
  }
  const inputs = [
    'dist/build-stamp',
    'package-lock.json',
    'test/support/fixture.js',
    'test/support/ddl.js',
  ];
  const tools = inputs.map((path) => readFileSync(join(ROOT, path), 'utf8')).join();

  await Promise.all(
    readdirSync(join(ROOT, 'test/schemas')).map(async (file) => {
      const models = readFileSync(join(ROOT, 'test/schemas', file), 'utf8');
      const folder = join(ROOT, 'test/.generated', provider, file.replace('.prisma', ''));
      const stamp = createHash('sha256')
        .update(tools + models)
        .digest('hex');
      if (existsSync(`${folder}/stamp`) && readFileSync(`${folder}/stamp`, 'utf8') === stamp)
        return;
      const options = [...models.matchAll(/^\/\/ option: (.*)$/gm)]
        .map(([, line]) => line)
        .join('\n');
      await generateFixture(folder, models, { provider, options });
      writeFileSync(`${folder}/stamp`, stamp);
    }),
  );
}
