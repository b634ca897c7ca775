// Where the samples are: the pages, and the `@example`s of doc comments.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { ROOT } from '../support/prisma-cli.js';
import { readBlocks } from './blocks.js';

const find = (patterns) => globSync(patterns, { cwd: ROOT, ignore: '**/node_modules' }).sort();

export const read = (file) => readFileSync(join(ROOT, file), 'utf8');

export const PAGES = find(['*.md', 'docs/**/*.md']);
export const SOURCES = find(['libs/**/*.{ts,tsx}']);

/** Their blocks are the files of a project, which test/package builds and runs. */
export const isProject = (file) => /^docs\/(tutorial\.md|recipes\/)/.test(file);

export const pageBlocks = (file) => readBlocks(read(file)).map((block) => ({ ...block, file }));

/** Each `@example` of a source text, with the blocks that stand between it and the next tag. */
export function readExamples(source) {
  return [...source.matchAll(/^[ \t]*\/\*\*[^]*?\*\//gm)].flatMap(({ 0: comment, index }) => {
    const text = comment.replace(/^[ \t]*(\/\*\*|\*(?!\/)) ?|\*\/$/gm, '');
    const start = source.slice(0, index).split('\n').length - 1;
    const blocks = readBlocks(text);
    const isCode = (line) =>
      blocks.some((block) => line >= block.line && line < block.line + lineCount(block.code));
    const tags = text
      .split('\n')
      .map((words, at) => ({ words, line: at + 1 }))
      .filter(({ words, line }) => /^\s*@\w|\s@example\b/.test(words) && !isCode(line));
    return tags.flatMap(({ words, line }, at) => {
      if (!words.includes('@example')) return [];
      const end = tags[at + 1]?.line ?? Infinity;
      const own = blocks.filter((block) => block.line > line && block.line < end);
      return { line: start + line, blocks: own.map((b) => ({ ...b, line: start + b.line })) };
    });
  });
}

const lineCount = (code) => code.split('\n').length - 1;

export const EXAMPLES = SOURCES.flatMap((file) => {
  const source = read(file);
  return source.includes('@example') ? readExamples(source).map((one) => ({ ...one, file })) : [];
});

/** Every fenced block of the pages and of the examples. */
export const BLOCKS = [
  ...PAGES.flatMap(pageBlocks),
  ...EXAMPLES.flatMap(({ file, blocks }) => blocks.map((block) => ({ ...block, file }))),
];

export const TYPESCRIPT = BLOCKS.filter(
  ({ language, file }) => /^([cm]?ts|tsx|typescript)$/i.test(language) && !isProject(file),
);
