// Finds the panel's words in its source. Run alone, it lists those that a language lacks.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';

const PANEL = fileURLToPath(new URL('../libs/admin/panel', import.meta.url));
const SPOKEN = /^(label|title|titleAccess|aria-label|placeholder|helperText|alt|text)$/;
const WORD = /\p{L}{2}/u;

/** `phrases` are those that can be translated, and `bare` the texts of a page that cannot. */
export function panelPhrases() {
  const [phrases, bare] = [new Set(), []];
  const files = readdirSync(PANEL, { recursive: true }).filter((path) =>
    /(?<!spec)\.tsx?$/.test(path),
  );
  for (const path of files.sort()) {
    const plugins = path.endsWith('x') ? ['typescript', 'jsx'] : ['typescript'];
    const tree = parse(readFileSync(join(PANEL, path), 'utf8'), { sourceType: 'module', plugins });
    for (const { type, callee, arguments: given, name, value } of nodesOf(tree.program)) {
      if (type === 'CallExpression' && ['t', 'phrase'].includes(callee.name))
        for (const text of literalsOf(given[0])) phrases.add(text);
      const text =
        type === 'JSXText'
          ? value
          : type === 'JSXAttribute' && SPOKEN.test(name.name) && value?.value;
      if (text && WORD.test(text)) bare.push(`${path}: ${text.trim()}`);
    }
  }
  return { phrases: [...phrases], bare };
}

function literalsOf(node) {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(literalsOf);
  return node.type === 'StringLiteral' ? [node.value] : [];
}

function* nodesOf(node) {
  yield node;
  for (const child of Object.values(node).flat()) if (child?.type) yield* nodesOf(child);
}

export function ownWords(code) {
  return JSON.parse(readFileSync(join(PANEL, `i18n/languages/${code}.json`), 'utf8'));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { panel } = ownWords(process.argv[2] ?? 'de');
  const lacking = panelPhrases().phrases.filter((phrase) => !Object.hasOwn(panel, phrase));
  console.log(JSON.stringify(Object.fromEntries(lacking.map((phrase) => [phrase, ''])), null, 2));
}
