import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT } from '../support/prisma-cli.js';
import { markdownNodes } from './blocks.js';
import { read } from './sources.js';

const textOf = (node) => node.value ?? (node.children ?? []).map(textOf).join('');

/** The anchors of a page's headings, as GitHub makes them. */
export function anchorsOf(markdown) {
  const slugs = markdownNodes(markdown)
    .filter((node) => node.type === 'heading')
    .map((node) =>
      textOf(node)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-'),
    );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

/** The relative links under these nodes of a page, each with its target from the repository's root. */
export function linksOf(file, nodes) {
  return nodes
    .filter(({ url }) => url !== undefined && !/^[a-z]+:/i.test(url))
    .map(({ url, position }) => {
      const [path, anchor] = decodeURI(url).split('#');
      const target = path ? posix.join(posix.dirname(file), path) : file;
      return { url, target, anchor, line: position.start.line };
    });
}

const anchors = new Map();

export function brokenLinks(file, markdown) {
  return linksOf(file, markdownNodes(markdown))
    .filter(({ target, anchor }) => {
      if (!existsSync(join(ROOT, target))) return true;
      if (anchor === undefined) return false;
      if (!anchors.has(target)) anchors.set(target, anchorsOf(read(target)));
      return !anchors.get(target).includes(anchor);
    })
    .map(({ url, line }) => `${file}:${line}: ${url}`);
}
