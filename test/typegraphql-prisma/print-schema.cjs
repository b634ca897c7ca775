// Usage: node print-schema.cjs <schema.prisma>. Prints, as JSON, the SDL that typegraphql-prisma
// serves for it and the names that its output exports.
require('reflect-metadata');
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { printSchema } = require('graphql');
const { buildSchemaSync } = require('type-graphql');
const { generate } = require('typegraphql-prisma/lib/cli/prisma-generator');

async function main() {
  const output = mkdtempSync(join(__dirname, 'node_modules/.output-'));
  try {
    // Called directly, since the Prisma 5 CLI would download its engines.
    await generate({
      datamodel: readFileSync(process.argv[2], 'utf8'),
      generator: {
        output: { value: output, fromEnvVar: null },
        config: {
          emitTranspiledCode: 'true',
          formatGeneratedCode: 'false',
          customPrismaImportPath: '../../decimal.cjs',
        },
      },
      otherGenerators: [
        {
          provider: { value: 'prisma-client-js', fromEnvVar: null },
          output: { value: output, fromEnvVar: null },
          previewFeatures: [],
        },
      ],
    });
    const generated = require(output);
    const schema = buildSchemaSync({ resolvers: generated.resolvers, validate: false });
    console.log(JSON.stringify({ sdl: printSchema(schema), exports: Object.keys(generated) }));
  } finally {
    rmSync(output, { recursive: true });
  }
}

main();
