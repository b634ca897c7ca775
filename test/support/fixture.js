import { join } from 'node:path';
import { tablesFor } from './ddl.js';
import { prismaGenerate, schemaFor, writeFiles } from './prisma-cli.js';

/** `// only: postgresql` keeps a line for that provider, and `// mysql: @db.X` adds to it there. */
function forProvider(models, provider) {
  return models
    .replace(/^(.*)\/\/ only: (.*)$/gm, (_, line, only) => (only.includes(provider) ? line : ''))
    .replace(/\/\/ (sqlite|postgresql|mysql): (.*)$/gm, (_, only, text) =>
      only === provider ? text : '',
    );
}

/** Generates a client and our classes into a folder, with a fixture.ts that exports it all. */
export async function generateFixture(folder, models, settings) {
  const { provider } = settings;
  const schema = schemaFor(forProvider(models, provider), {
    clientOptions: 'previewFeatures = ["strictUndefinedChecks", "views"]',
    ...settings,
  });
  writeFiles(folder, {
    'schema.prisma': schema,
    'fixture.ts': `import { PrismaClient } from './client/client.js';
export * from './nestjs/index.js';
export { Prisma } from './client/client.js';
export const fixture = { PrismaClient, provider: '${provider}', tables: ${JSON.stringify(settings.tables ?? (await tablesFor(schema)))} };
`,
  });
  await prismaGenerate(join(folder, 'schema.prisma'));
}
