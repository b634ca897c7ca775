// The declarations that a user meets: the exports of some files, and the members that those reach.
import { createRequire } from 'node:module';

const ts = createRequire(import.meta.url)('typescript');

/** Nobody writes or reads their members: they compute other types, or stand for another package's. */
const MACHINERY = new Set(
  `ClientLike FromContext Meaning IsModel IsDeclared Opaque WithKnownNames ModelTypes TypesOf
  UnknownModel PubSub SubscriptionClient Methods Control TextControl Target Named`.split(/\s+/),
);

/** A user reads their members and never writes them, so a summary is enough. */
const RECEIVED = new Set('HookEvent ActionEvent Compute ResponseError Page Problem'.split(' '));

/** Called by Nest or by the language, or a part of a value that is explained as a whole. */
const EXEMPT = [
  /^PrismaAdminModule\.(constructor|on[A-Z])/,
  /Error\.(name$|\[)/,
  /^(PrismaGraphQLError\.extensions|PrismaOperation)\./,
  /\.(storage|queryClient)\./,
];

const isMember = (node) =>
  (ts.isTypeElement(node) || ts.isClassElement(node)) &&
  !ts.isIndexSignatureDeclaration(node) &&
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);

const nameOf = (node) =>
  node.name?.getText() ?? (ts.isConstructorDeclaration(node) ? 'constructor' : '()');

function commentOf(node) {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
  const tags = (comment?.tags ?? []).map((tag) => ({
    name: tag.tagName.text,
    text: ts.getTextOfJSDocComment(tag.comment) ?? '',
  }));
  return { summary: ts.getTextOfJSDocComment(comment?.comment) ?? '', tags };
}

/** Gives `{ name, summary, tags, needsExample }` for each. Types are followed within `folder`. */
export function publicNames(program, files, folder) {
  const checker = program.getTypeChecker();
  const [found, seen] = [[], new Set()];
  const add = (name, node, needsExample) => found.push({ name, needsExample, ...commentOf(node) });
  const declarationsOf = (symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations;

  function follow(declaration) {
    const isOurs = declaration.getSourceFile().fileName.startsWith(folder);
    if (!isOurs || seen.has(declaration) || ts.isTypeParameterDeclaration(declaration)) return;
    seen.add(declaration);
    const owner = nameOf(declaration);
    const inline = MACHINERY.has(owner) || ts.isFunctionLike(declaration);
    ts.forEachChild(declaration, (child) => visit(child, owner, owner, inline));
  }

  /** What is `inline` in a signature is explained by that signature's comment. */
  function visit(node, owner, path, inline) {
    if (
      ts.isBlock(node) ||
      ((ts.isClassElement(node) || ts.isTypeElement(node)) && !isMember(node))
    )
      return;
    const name = isMember(node) ? `${path}.${nameOf(node)}` : path;
    if (isMember(node) && EXEMPT.some((pattern) => pattern.test(name))) return;
    if (isMember(node) && !inline) add(name, node, !RECEIVED.has(owner));

    const reference = node.typeName ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
    if (reference) declarationsOf(checker.getSymbolAtLocation(reference))?.forEach(follow);
    // The keys of such a Record are options too, and can have no comment.
    if (reference?.text === 'Record' && !inline && !ts.findAncestor(node, ts.isHeritageClause))
      for (const key of literalsIn(node.typeArguments[0])) add(`${name}.${key}`, node, true);

    ts.forEachChild(node, (child) => {
      const isTest = ts.isConditionalTypeNode(node) && child === node.extendsType;
      visit(child, owner, name, inline || isTest || ts.isFunctionLike(node));
    });
  }

  const literalsIn = (keys) => {
    const type = checker.getTypeFromTypeNode(keys);
    return (type.types ?? [type]).filter((one) => one.isStringLiteral()).map(({ value }) => value);
  };

  for (const file of files) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    for (const symbol of checker.getExportsOfModule(module)) {
      const [declaration] = declarationsOf(symbol);
      // Such a type's comment is its signature's.
      if (!declaration.type?.members?.some(ts.isCallSignatureDeclaration))
        add(symbol.name, declaration, true);
      follow(declaration);
    }
  }
  return found;
}

/** What a name's comment lacks, as an editor reads it. */
export function faultsOf({ name, summary, tags, needsExample }) {
  const examples = tags.filter((tag) => tag.name === 'example');
  const stray = tags.find((tag) => !['example', 'defaultValue', 'deprecated'].includes(tag.name));
  const isWhole = ({ text }) => /^```tsx?\n[^]+\n```$/.test(text);
  return [
    !summary && 'has no summary',
    needsExample && examples.length === 0 && 'has no example',
    // TypeScript ends an example at any `@` that follows a space, in a fence too.
    stray && `is cut short at @${stray.name}`,
    !stray && !examples.every(isWhole) && 'has an example outside a ts fence',
  ].flatMap((fault) => (fault ? `${name} ${fault}` : []));
}
