// Limits on a request as it arrives. GraphQL parses and coerces by recursion, and validates in
// quadratic time, so these must hold before it starts.
import { Lexer, Source, TokenKind, type Token } from 'graphql';
import { LRUCache } from 'lru-cache';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { pastLimit } from '../../query/request-error.js';
import type { Limits } from './limits.js';

/** A list around each object is the usual shape, as in `AND: [{ ... }]`. The exact check comes later. */
function inputNesting({ maxInputDepth }: Limits): number {
  return 2 * maxInputDepth + 2;
}

/** Inline fragments nest without adding depth. */
const FRAGMENT_NESTING = 100;

export function checkDocument(document: string, limits: Limits): void {
  if (document.length > limits.maxDocumentSize)
    throw pastLimit('The document has more characters', 'maxDocumentSize', limits);
  // Too short to pass any of the rest, as nearly all are.
  if (document.length <= 2 * Math.min(limits.maxAliases, limits.maxRepeats, limits.maxInputDepth))
    return;
  let passed = passedDocuments.get(limits);
  if (!passed)
    passedDocuments.set(
      limits,
      (passed = new LRUCache({ maxSize: 500_000, sizeCalculation: (_, text) => text.length })),
    );
  if (passed.get(document)) return;
  checkTokens(document, limits);
  passed.set(document, true);
}

/** Clients send the same documents again and again. */
const passedDocuments = new WeakMap<Limits, LRUCache<string, true>>();

function checkTokens(document: string, limits: Limits): void {
  const repeats = new Map<string, number>();
  let [aliases, parentheses, selections, inputs] = [0, 0, 0, 0];
  for (const { kind, value } of tokens(document)) {
    const step =
      kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L
        ? 1
        : kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R
          ? -1
          : 0;
    if (kind === TokenKind.PAREN_L) parentheses++;
    else if (kind === TokenKind.PAREN_R) parentheses--;
    else if (parentheses > 0) inputs += step;
    else if (kind === TokenKind.COLON) aliases++;
    else if (kind === TokenKind.NAME || kind === TokenKind.SPREAD) {
      const count = (repeats.get(value) ?? 0) + 1;
      repeats.set(value, count);
      if (count > limits.maxRepeats)
        throw pastLimit(`The document has "${value ?? '...'}" more often`, 'maxRepeats', limits);
    } else selections += step;

    if (aliases > limits.maxAliases)
      throw pastLimit('The document has more aliases', 'maxAliases', limits);
    if (inputs > inputNesting(limits))
      throw pastLimit('An argument is nested deeper', 'maxInputDepth', limits);
    if (selections > limits.maxDepth + FRAGMENT_NESTING)
      throw pastLimit('The document is nested deeper', 'maxDepth', limits);
  }
}

function* tokens(document: string): Generator<Token> {
  const lexer = new Lexer(new Source(document));
  try {
    while (lexer.advance().kind !== TokenKind.EOF) yield lexer.token;
  } catch {
    // A syntax error is the parser's to report, and it stops at the same place.
  }
}

/**
 * With `bare`, objects also lose their prototype. GraphQL would otherwise find a value for an
 * input field named `constructor` or `toString` in every one.
 */
export function checkVariables(variables: unknown, limits: Limits, bare: boolean): void {
  let level = typeof variables === 'object' && variables !== null ? [variables] : [];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > inputNesting(limits))
      throw pastLimit('A variable is nested deeper', 'maxInputDepth', limits);
    const next: object[] = [];
    for (const item of level) {
      if (bare && isPlainObject(item)) Object.setPrototypeOf(item, null);
      for (const value of Object.values(item) as unknown[])
        if (typeof value === 'object' && value !== null) next.push(value);
    }
    level = next;
  }
}
