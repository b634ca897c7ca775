import { parsers } from 'prettier/plugins/markdown';

/** Every node of a Markdown text's syntax tree (mdast), in the order of the text. */
export function markdownNodes(markdown) {
  const descend = (node) => [node, ...(node.children ?? []).flatMap(descend)];
  return descend(parsers.markdown.parse(markdown));
}

/**
 * The fenced blocks of a Markdown text, those in lists and quotes too. `line` is that of the
 * code's first line, from 1. `path` is there when the last line of text before the block is
 * `` `path`: `` and nothing else.
 *
 * @returns {{ language: string, code: string, line: number, path?: string }[]}
 */
export function readBlocks(markdown) {
  const lines = markdown.split(/\r\n?|\n/);
  return markdownNodes(markdown)
    .filter((node) => node.type === 'code')
    .map(({ lang, value, position }) => {
      const before = lines.slice(0, position.start.line - 1).findLast((line) => line.trim());
      const path = before?.match(/^\s*`([^`\s]+)`:\s*$/)?.[1];
      return { language: lang ?? '', code: `${value}\n`, line: position.start.line + 1, path };
    });
}
