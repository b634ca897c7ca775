import { Lexer, parseDocument, visit, type Scalar } from 'yaml';
import { keepPrintable } from './keep-printable.js';
import { LIMITS, TOO_DEEP } from './limits.js';
import { readNumber } from './written-number.js';

type Refuse = (offset: number | undefined, problem: string) => Error;

/** Enough for a schema that is used all over a document, and far short of aliases that multiply. */
const MAX_ALIASES = 10_000;

export function parseYaml(written: string, refuse: Refuse): unknown {
  const text = written.replace(/\r(?!\n)/g, '\n');
  refuseDepth(text, refuse);
  const document = parseDocument(text, { prettyErrors: false, merge: true });
  const [error] = document.errors;
  if (error) throw refuse(error.pos[0], `this is not valid YAML. ${error.message}.`);
  visit(document, {
    Scalar: (place, node) => (place === 'key' ? keepKey(node) : keepDigits(node)),
  });
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (cause) {
    throw cause instanceof RangeError ? cause : refuse(undefined, `${(cause as Error).message}.`);
  }
  if (depthOf(value) > LIMITS.nesting) throw refuse(undefined, TOO_DEEP);
  keepAllPrintable(value);
  return value;
}

/** Brackets are the one way to nest far in little text. */
function refuseDepth(text: string, refuse: Refuse): void {
  let [depth, offset] = [0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === '}' || token === ']') depth--;
    else if ((token === '{' || token === '[') && ++depth > LIMITS.nesting)
      throw refuse(offset, TOO_DEEP);
    // The lexer's own marks are not in the text.
    if (text.startsWith(token, offset)) offset += token.length;
  }
}

function keepKey(node: Scalar): void {
  if (typeof node.value === 'number') node.value = node.source;
}

/** YAML would round a long number, and read the postcode 01234 as 1234. */
function keepDigits(node: Scalar): void {
  const { value, source = '' } = node;
  if (typeof value !== 'number') return;
  if (/^0\d+$/.test(source)) node.value = source;
  else if (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(source)) node.value = readNumber(source);
}

function keepAllPrintable(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  keepPrintable(value);
  Object.values(value).forEach(keepAllPrintable);
}

function depthOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return (
    1 + Object.values(value).reduce((deepest: number, item) => Math.max(deepest, depthOf(item)), 0)
  );
}
