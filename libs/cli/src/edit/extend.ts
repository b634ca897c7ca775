// Writes a subclass of a generated resolver. The names are read from the generated code, which has the last word on them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { kebabCase } from '../../../generator/src/naming/letter-case.js';
import { defaultOutput, projectStyle } from '../../../generator/src/options/project.js';
import { DEVICES } from '../../../generator/src/print/layout.js';
import { InputError } from '../../../input/src/input-error.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { refuseOverwriting, writeAll } from '../file-changes.js';
import {
  blocksOf,
  locateSchema,
  ourGenerator,
  readSchemaFiles,
  setting,
} from '../schema/schema-files.js';
import { specifier } from '../specifier.js';

export function extend(
  model: string,
  action: string,
  options: { schema?: string; out?: string; force?: boolean },
): void {
  const schema = locateSchema(options.schema);
  const generator = ourGenerator(readSchemaFiles(schema).flatMap(blocksOf));
  if (!generator)
    throw new InputError(
      `${schema} has no prisma-nestjs generator. "prisma-nestjs init" adds one.`,
    );
  const configured = setting(generator, 'output');
  const output = configured
    ? resolve(dirname(generator.file.path), configured)
    : defaultOutput(generator.file.path);
  const { base, method, args } = findAction(resolversOf(output, model), model, action);

  const name = `Custom${base}`;
  const folder = kebabCase(model);
  const path =
    options.out ??
    join(
      'src',
      DEVICES.includes(folder) ? `${folder}-model` : folder,
      `${kebabCase(base.replace(/Resolver$/, ''))}.resolver.ts`,
    );
  const from = configured
    ? specifier(dirname(path), join(output, 'index')) +
      (projectStyle('.').moduleFormat === 'esm' ? '.js' : '')
    : '@generated/prisma/nestjs';
  const key = setting(generator, 'contextKey') ?? 'prisma';
  const context = key === 'prisma' ? 'PrismaContext' : `PrismaContext<object, '${key}'>`;
  const text = `import type { GraphQLResolveInfo } from 'graphql';
import type { PrismaContext } from 'prisma-nestjs';
import { ${base}, type ${args} } from ${JSON.stringify(from).replace(/^"([^']*)"$/, "'$1'")};

// A guard goes here: @UseGuards(AdminGuard)
export class ${name} extends ${base} {
  override async ${method}(context: ${context}, args: ${args}, info: GraphQLResolveInfo) {
    const result = await super.${method}(context, args, info);
    return result;
  }
}
`;
  const files = new Map([[path, text]]);
  refuseOverwriting(files, options.force);
  writeAll(files);
  console.log(
    `Wrote ${path}. List ${name} in the providers of a module, and it takes ${method} over.`,
  );
}

function resolversOf(output: string, model: string): string {
  const folders = existsSync(output) ? readdirSync(output) : [];
  const texts = folders
    .flatMap((folder) =>
      ['ts', 'js'].map((extension) => join(output, folder, `resolvers.${extension}`)),
    )
    .filter((path) => existsSync(path))
    .map((path) => readFileSync(path, 'utf8'));
  const byModel = new Map(texts.map((text) => [/\.model\('(\w+)'\)/.exec(text)?.[1] ?? '', text]));
  const text = byModel.get(model);
  if (text) return text;
  if (texts.length === 0)
    throw new InputError(`There is no generated code in ${output}. Run "prisma generate" first.`);
  throw new InputError(
    `The generated code has no model ${model}. If it is new, run "prisma generate". ${suggestion(model, byModel.keys())}`,
  );
}

/** The class of a single action stands before the Crud class, which has the same method. */
function findAction(
  code: string,
  model: string,
  action: string,
): { base: string; method: string; args: string } {
  const calls = [...code.matchAll(/\.run\('(\w+)'/g)];
  const call = calls.find(([, name]) => name === action);
  if (!call)
    throw new InputError(
      `${model} has no action "${action}". ${suggestion(action, new Set(calls.map(([, name]) => name!)))}`,
    );
  const last = (pattern: RegExp): string =>
    [...code.slice(0, call.index).matchAll(pattern)].at(-1)![1]!;
  const declaration = new RegExp(
    String.raw`Action\)?\(\w+, '${action}'[^]*?args: \(\) => (?:[\w$]+\.)?(\w+)`,
  );
  return {
    base: last(/\bclass (\w+)/g),
    method: last(/([\w$]+)\(\s*context\b/g),
    args: declaration.exec(code)![1]!,
  };
}
