// Limits on a request as it arrives. GraphQL parses and coerces by recursion, and validates in
// quadratic time, so these must hold before it starts.
import {
  Kind,
  Lexer,
  Source,
  TokenKind,
  visit,
  type ASTNode,
  type DefinitionNode,
  type Token,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { pastLimit } from '../../query/request-error.js';
import type { Limits } from '../../wire/limits.js';

/** A list around each object is the usual shape, as in `AND: [{ ... }]`. The exact check comes later. */
function inputNesting({ maxInputDepth }: Limits): number {
  return 2 * maxInputDepth + 2;
}

/** Inline fragments nest without adding depth. */
const FRAGMENT_NESTING = 100;

export function checkDocument(document: string, limits: Limits): void {
  checkSize(document.length, limits);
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

/** The same for a document that is parsed already, or that was sent as a tree and never had a text. */
export function checkDefinitions(definitions: readonly DefinitionNode[], limits: Limits): void {
  // A client that sends a tree can write what it likes into `loc`, but cannot make a Source.
  const source: unknown = definitions[0]?.loc?.source;
  if (source instanceof Source && definitions.every(({ loc }) => loc?.source === source))
    checkDocument(source.body, limits);
  else checkNodes(definitions, limits);
}

function checkSize(characters: number, limits: Limits): void {
  if (characters > limits.maxDocumentSize)
    throw pastLimit('The document has more characters', 'maxDocumentSize', limits);
}

/** What has been met so far in a document. Names and aliases count outside parentheses alone. */
class Tally {
  aliases = 0;
  parentheses = 0;
  selectionNesting = 0;
  inputNesting = 0;
  private readonly repeats = new Map<string, number>();

  constructor(private readonly limits: Limits) {}

  repeat(name: string): void {
    const count = (this.repeats.get(name) ?? 0) + 1;
    this.repeats.set(name, count);
    if (count > this.limits.maxRepeats)
      throw pastLimit(`The document has "${name}" more often`, 'maxRepeats', this.limits);
  }

  check(): void {
    const { limits } = this;
    if (this.aliases > limits.maxAliases)
      throw pastLimit('The document has more aliases', 'maxAliases', limits);
    if (this.inputNesting > inputNesting(limits))
      throw pastLimit('An argument is nested deeper', 'maxInputDepth', limits);
    if (this.selectionNesting > limits.maxDepth + FRAGMENT_NESTING)
      throw pastLimit('The document is nested deeper', 'maxDepth', limits);
  }
}

function checkTokens(document: string, limits: Limits): void {
  const tally = new Tally(limits);
  for (const { kind, value } of tokens(document)) {
    const step =
      kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L
        ? 1
        : kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R
          ? -1
          : 0;
    if (kind === TokenKind.PAREN_L) tally.parentheses++;
    else if (kind === TokenKind.PAREN_R) tally.parentheses--;
    else if (tally.parentheses > 0) tally.inputNesting += step;
    else if (kind === TokenKind.COLON) tally.aliases++;
    else if (kind === TokenKind.NAME || kind === TokenKind.SPREAD) tally.repeat(value ?? '...');
    else tally.selectionNesting += step;
    tally.check();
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

function checkNodes(definitions: readonly DefinitionNode[], limits: Limits): void {
  const tally = new Tally(limits);
  const nest = ({ kind }: ASTNode, step: number): void => {
    if (kind === Kind.ARGUMENT || kind === Kind.VARIABLE_DEFINITION) tally.parentheses += step;
    else if (kind === Kind.SELECTION_SET) tally.selectionNesting += step;
    else if (kind === Kind.OBJECT || kind === Kind.LIST || kind === Kind.LIST_TYPE)
      tally.inputNesting += step;
  };
  // No text of the document could be shorter than its names and values.
  let characters = 0;
  const enter = (node: ASTNode): void => {
    nest(node, 1);
    if ('value' in node && typeof node.value === 'string')
      checkSize((characters += node.value.length || 1), limits);
    if (node.kind === Kind.FIELD && node.alias) tally.aliases++;
    else if (node.kind === Kind.FRAGMENT_SPREAD || node.kind === Kind.INLINE_FRAGMENT)
      tally.repeat('...');
    else if (node.kind === Kind.NAME && tally.parentheses === 0) tally.repeat(node.value);
    tally.check();
  };
  visit({ kind: Kind.DOCUMENT, definitions }, { enter, leave: (node) => nest(node, -1) });
}

/**
 * With `bare`, objects also lose their prototype. GraphQL would otherwise find a value for an
 * input field named `constructor` or `toString` in every one.
 */
export function checkVariables(variables: unknown, limits: Limits, bare: boolean): void {
  let level: object[] = isPlainObject(variables) ? [variables] : [];
  let count = 0;
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > inputNesting(limits))
      throw pastLimit('A variable is nested deeper', 'maxInputDepth', limits);
    const next: object[] = [];
    for (const item of level) {
      if (bare && isPlainObject(item)) Object.setPrototypeOf(item, null);
      const values = Object.values(item) as unknown[];
      if ((count += values.length) > limits.maxInputValues)
        throw pastLimit('The variables have more input values', 'maxInputValues', limits);
      // An uploaded file is one value, whatever it holds.
      for (const value of values)
        if (Array.isArray(value) || isPlainObject(value)) next.push(value);
    }
    level = next;
  }
}
