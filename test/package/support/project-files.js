// Turns the app in ../app into the files of one kind of project.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT } from '../../support/prisma-cli.js';
import { readTree } from '../../support/project.js';

const APP = readTree(join(ROOT, 'test/package/app'));

function schema({ client, output, rest }) {
  return `datasource db {
  provider = "sqlite"
}

generator client {
  provider = "${client}"
  ${client === 'prisma-client' ? 'output = "../src/generated/prisma"' : ''}
}

generator nestjs {
  provider = "prisma-nestjs"
  ${output === 'src' ? 'output = "../src/generated/nestjs"' : ''}
  ${rest ? 'extras = ["rest"]' : ''}
}

${APP['models.prisma']}`;
}

function tsconfig({ format, compiler }) {
  const modules =
    format === 'classic CommonJS'
      ? { module: 'commonjs' }
      : { module: 'nodenext', isolatedModules: true };
  return {
    compilerOptions: {
      ...modules,
      target: 'ES2023',
      strict: true,
      skipLibCheck: true,
      declaration: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      types: ['node'],
      // Given a rootDir, Nest 11 has SWC write to dist/src.
      ...(compiler === 'tsc' && { rootDir: 'src' }),
      outDir: 'dist',
    },
    include: ['src'],
  };
}

function withImports(path, text, { client, output, format }) {
  const generated = (file) => `./${posix.relative(posix.dirname(path), `src/generated/${file}`)}`;
  let source = text;
  if (output === 'src')
    source = source.replaceAll('@generated/prisma/nestjs', generated('nestjs/index.js'));
  if (client === 'prisma-client')
    source = source.replaceAll('@prisma/client', generated('prisma/client.js'));
  return format === 'ESM' ? source : source.replaceAll(".js';", "';");
}

export function projectFiles(folder, kind) {
  const code = Object.entries({
    ...APP,
    'src/driver.ts': APP[`drivers/${kind.driver}.ts`],
    'src/routes.ts': APP[`routes/${kind.rest ? 'rest' : 'none'}.ts`],
  })
    .filter(([path]) => /^(src|test)\//.test(path))
    .map(([path, text]) => [path, withImports(path, text, kind)]);
  return {
    ...Object.fromEntries(code),
    'package.json': {
      ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
      ...(kind.format === 'ESM' && { type: 'module' }),
      scripts: {
        generate: 'prisma generate',
        build: kind.compiler === 'tsc' ? 'tsc' : 'nest build --builder swc',
        test: 'jest',
      },
      jest: { testRegex: 'e2e-spec\\.ts$', roots: ['test'], preset: 'ts-jest' },
    },
    'prisma/schema.prisma': schema(kind),
    'tsconfig.json': tsconfig(kind),
    // Nest 11 has SWC write CommonJS, whatever the type of the package.
    ...(kind.compiler === 'swc' &&
      kind.format === 'ESM' && { '.swcrc': { module: { type: 'es6' } } }),
  };
}
