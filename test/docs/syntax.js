// What can be told of TypeScript without its types.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const ts = createRequire(import.meta.url)('typescript');

export const parse = (name, code) => ts.createSourceFile(name, code, ts.ScriptTarget.Latest);

export const parseFile = (file) => parse(file, readFileSync(file, 'utf8'));

function nodesOf(root) {
  const nodes = [];
  const visit = (node) => void (nodes.push(node), ts.forEachChild(node, visit));
  visit(root);
  return nodes;
}

const boundBy = (name) =>
  ts.isIdentifier(name)
    ? [name.text]
    : name.elements.flatMap((e) => (e.name ? boundBy(e.name) : []));

function declaredBy(statement) {
  if (ts.isImportDeclaration(statement))
    return nodesOf(statement).flatMap((node) => (node.name ? [node.name.text] : []));
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundBy(name));
  return statement.name ? [statement.name.text] : [];
}

/** The identifiers in a module that it does not import, or declare at its top level. */
export function undeclaredNames(module) {
  const declared = new Set(module.statements.flatMap(declaredBy));
  const names = nodesOf(module).flatMap((node) => (ts.isIdentifier(node) ? [node.text] : []));
  return [...new Set(names)].filter((name) => !declared.has(name));
}

/** The names that a module exports, with those of each `export *`. */
export function exportedNames({ fileName, statements }, compilerOptions) {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, '.');
  return statements.flatMap((statement) => {
    if (!ts.isExportDeclaration(statement)) {
      const isExported = statement.modifiers?.some((m) => m.kind === ts.SyntaxKind.ExportKeyword);
      return isExported ? declaredBy(statement) : [];
    }
    const { exportClause, moduleSpecifier } = statement;
    if (exportClause) return (exportClause.elements ?? [exportClause]).map(({ name }) => name.text);
    const { resolvedModule } = ts.resolveModuleName(
      moduleSpecifier.text,
      fileName,
      options,
      ts.sys,
    );
    return resolvedModule
      ? exportedNames(parseFile(resolvedModule.resolvedFileName), compilerOptions)
      : [];
  });
}

export function syntaxErrors(module) {
  return module.parseDiagnostics.slice(0, 1).map(({ code, start, messageText }) => ({
    text: `error TS${code}: ${messageText}`,
    ...module.getLineAndCharacterOfPosition(start),
  }));
}

/** The lines, from 0, at which a module turns the type checker off. */
export function escapes(module) {
  const places = [
    ...nodesOf(module)
      .filter((node) => node.kind === ts.SyntaxKind.AnyKeyword)
      .map((node) => ({ text: 'any', at: node.getStart(module) })),
    ...[...module.text.matchAll(/@ts-(ignore|expect-error|nocheck)|as (never|unknown as)\b/g)].map(
      ({ 0: text, index }) => ({ text, at: index }),
    ),
  ];
  return places.map(({ text, at }) => ({
    text: `"${text}" turns the type check off.`,
    ...module.getLineAndCharacterOfPosition(at),
  }));
}

/** The literal parts of a text that is joined from strings and templates. A hole is between two. */
function partsOf(node) {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isTemplateExpression(node))
    return [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)];
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.PlusToken)
    return ['', ''];
  const [left, right] = [partsOf(node.left), partsOf(node.right)];
  return [...left.slice(0, -1), left.at(-1) + right[0], ...right.slice(1)];
}

/** Each text that a module can make, as its literal parts. */
export const textsOf = (module) =>
  nodesOf(module)
    .map(partsOf)
    .filter((parts) => parts.some(Boolean));
