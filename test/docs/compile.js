import { join, relative } from 'node:path';
import { ROOT, run, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { GENERATED, generateSample, SAMPLE } from './sample-app.js';
import {
  escapes,
  exportedNames,
  parse,
  parseFile,
  syntaxErrors,
  undeclaredNames,
} from './syntax.js';

/** Those of a new Nest project, with a browser's types for the samples of a front end. */
const compilerOptions = (folder) => ({
  strict: true,
  target: 'ES2023',
  module: 'preserve',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  types: ['node'],
  experimentalDecorators: true,
  noImplicitOverride: true,
  skipLibCheck: true,
  noEmit: true,
  // So that a sample finds `./generated/…` and `./api` beside itself.
  rootDirs: [folder, GENERATED, SAMPLE],
  paths: {
    '@generated/prisma/nestjs': [join(GENERATED, 'generated/nestjs/index.ts')],
    'ra-data-graphql-simple': [
      join(ROOT, 'test/ra-data-graphql-simple/node_modules/ra-data-graphql-simple'),
    ],
  },
});

/**
 * Compiles each block as a module of its own, all in one run, and gives the problems as
 * `file:line: message`. A name that a block leaves out is imported for it: from an earlier block of
 * its page that exports it, or else from sample/names.ts.
 */
export async function compile(blocks) {
  await generateSample();
  const folder = scratchFolder();
  try {
    const options = compilerOptions(folder);
    const known = exportedNames(parseFile(join(SAMPLE, 'names.ts')), options);
    const modules = blocks.map((block, index) => {
      const name = `block-${index}.${block.language === 'tsx' ? 'tsx' : 'ts'}`;
      const syntax = parse(name, block.code);
      return { ...block, name, syntax, exports: exportedNames(syntax, options) };
    });
    const files = modules.map((module, index) => {
      const earlier = modules
        .slice(0, index)
        .filter(({ file }) => file === module.file && file.endsWith('.md'));
      return [module.name, withImports(module, [{ name: 'names.ts', exports: known }, ...earlier])];
    });
    writeFiles(folder, {
      ...Object.fromEntries(files),
      'tsconfig.json': { compilerOptions: options, files: files.map(([name]) => name) },
    });
    const faults = modules.flatMap(({ file, line, syntax }) =>
      [...syntaxErrors(syntax), ...escapes(syntax)].map(
        (fault) => `${file}:${line + fault.line}: ${fault.text}`,
      ),
    );
    return [...faults, ...(await tsc(folder)).map((error) => placed(error, blocks, folder))];
  } finally {
    removeFolder(folder);
  }
}

function withImports({ code, syntax }, suppliers) {
  // After a syntax error in one file, tsc would check the types of none.
  if (syntaxErrors(syntax).length > 0) return '';
  const imports = undeclaredNames(syntax).map((name) => {
    const from = suppliers.findLast(({ exports }) => exports.includes(name));
    return from ? `import { ${name} } from './${from.name.replace(/\.tsx?$/, '.js')}'; ` : '';
  });
  // On the block's first line, so that every line keeps its number.
  return imports.join('') + code;
}

async function tsc(folder) {
  const args = [join(ROOT, 'scripts/tsc.js'), '-p', '.', '--pretty', 'false'];
  const { code, output } = await run(process.execPath, args, { cwd: folder });
  if (code !== 0 && !output.trim()) return [`tsc stopped with ${code}`];
  return output.split(/\r?\n(?! )/).filter(Boolean);
}

function placed(error, blocks, folder) {
  return error.replace(/^(.+?)\((\d+),\d+\)/, (_, name, line) => {
    const block = blocks[name.match(/^block-(\d+)\./)?.[1]];
    return block
      ? `${block.file}:${block.line + Number(line) - 1}`
      : `${relative(ROOT, join(folder, name))}:${line}`;
  });
}
