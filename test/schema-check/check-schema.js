import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prismaGenerate, run, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder, typeCheck } from '../support/project.js';
import { createDatabase } from '../support/servers.js';
import { excerpt, failed, notRun, passed } from './results.js';
import { transpile } from './transpile.js';

const QUERIED_PROVIDERS = ['sqlite', 'postgresql'];
/** The validator of OpenAPI documents is slow on larger ones. */
const MOST_MODELS_WITH_REST = Number(process.env.TEST_REST_MODELS ?? 100);

/** Takes one schema through every step, in a project of its own, and says how each went. */
export async function checkSchema(schema) {
  const folder = scratchFolder();
  const results = [];
  try {
    for (const step of [generate, types, serve]) {
      const outcome = await step(schema, folder).catch((error) => [
        failed(step.name, error.message || String(error.code)),
      ]);
      results.push(...outcome);
      if (outcome.some(({ status }) => status === 'FAILED')) break;
    }
    return results;
  } finally {
    removeFolder(folder);
  }
}

async function generate({ files, previewFeatures }, folder) {
  // Prisma knows a provider's own preview features only in the file that names the provider.
  const paths = Object.keys(files);
  const hasRest =
    Object.values(files)
      .join('\n')
      .split(/^\s*model\s/m).length -
      1 <=
    MOST_MODELS_WITH_REST;
  const main = paths.find((path) => /^\s*datasource\s/m.test(files[path])) ?? paths[0];
  writeFiles(join(folder, 'prisma'), {
    ...files,
    [main]: `${files[main]}

generator client {
  provider        = "prisma-client"
  output          = ${JSON.stringify(join(folder, 'src/client'))}
  previewFeatures = ${JSON.stringify(previewFeatures)}
}

generator nestjs {
  provider = "prisma-nestjs"
  output   = ${JSON.stringify(join(folder, 'src/nestjs'))}
  ${hasRest ? 'extras = ["rest"]' : ''}
}`,
  });
  const { code, output } = await prismaGenerate(join(folder, 'prisma'), run, []);
  if (code !== 0) return [failed('generate', excerpt(output))];
  const features = previewFeatures.length > 0 ? `, with ${previewFeatures.join(', ')}` : '';
  return [passed('generate', `Prisma's client and our classes${features}`)];
}

async function types(_schema, folder) {
  const errors = await typeCheck(folder, ['src']);
  return [errors ? failed('types', excerpt(errors)) : passed('types', 'under strict tsc')];
}

async function serve(schema, folder) {
  await transpile(join(folder, 'src'), join(folder, 'dist'));
  if (!QUERIED_PROVIDERS.includes(schema.provider)) {
    const reason = `tables are made for ${QUERIED_PROVIDERS.join(' and ')} only`;
    return [...(await runApp(folder)), notRun('queries', reason)];
  }
  // Loaded only here, since it compiles Prisma's schema engine.
  const { fillDatabase } = await import('./fill-database.js');
  const server = await createDatabase(schema.provider).catch((error) => error);
  if (server instanceof Error) {
    const reason = `No database could be made (see TEST_POSTGRES_URL): ${server.message || server.code}`;
    return [...(await runApp(folder)), failed('tables', reason)];
  }
  try {
    const tables = await fillDatabase(server, schema);
    const panel = process.env.TEST_PANEL?.split(',').includes(schema.name) ? ['panel'] : [];
    const isFilled = tables.some(({ status }) => status === 'ok');
    return [
      ...tables,
      ...(await runApp(folder, isFilled ? [schema.provider, server.url, ...panel] : [])),
    ];
  } finally {
    await server.drop();
  }
}

/** Nest's metadata belongs to a process, so each schema gets its own, with Node's default heap. */
async function runApp(folder, database = []) {
  const { code, output } = await run(
    process.execPath,
    [join(import.meta.dirname, 'run-app.js'), folder, ...database],
    { env: { ...process.env, NODE_OPTIONS: '' } },
  );
  if (code !== 0) return [failed('start', excerpt(output) || `Node stopped with ${code}`)];
  return JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
}
