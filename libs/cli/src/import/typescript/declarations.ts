// The types that TypeScript files declare. The files are parsed, and never run.
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import type { Notes } from '../../draft/notes.js';
import type { Source } from '../source.js';
import { rewritten } from './rewrite.js';

export interface Declaration {
  source: Source;
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.TSEnumDeclaration;
  description: string | undefined;
}

/** An interface may be declared in several parts. */
export type Declarations = Map<string, Declaration[]>;

/** Each is under its own name, or where two namespaces have that, under its full one: `Shop.Item`. */
export function readDeclarations(sources: Source[], notes: Notes): Declarations {
  const found = new Map<string, (Declaration & { scope: string[] })[]>();
  const visit = (source: Source, statement: t.Node, scope: string[]): void => {
    const node = 'declaration' in statement ? statement.declaration : statement;
    if (node?.type === 'TSModuleDeclaration' && node.body) {
      const isNamespace = node.id.type === 'Identifier' && node.kind !== 'global';
      const inner = isNamespace ? [...scope, referenceName(node.id)!] : scope;
      for (const item of node.body.type === 'TSModuleBlock' ? node.body.body : [node.body])
        visit(source, item, inner);
    } else if (
      node?.type === 'TSInterfaceDeclaration' ||
      node?.type === 'TSTypeAliasDeclaration' ||
      node?.type === 'TSEnumDeclaration'
    ) {
      const name = [...scope, node.id.name].join('.');
      const parts = found.get(name) ?? [];
      const rival = parts.find((part) => part.source !== source);
      if (rival)
        throw source.errorAt(
          node.id.start!,
          `${name} is defined in ${rival.source.path} too. Rename one, or import them apart.`,
        );
      found.set(name, [...parts, { source, node, scope, description: documentation(statement) }]);
    } else if (node?.type === 'ClassDeclaration')
      notes.add(node.id?.name ?? 'A class', 'is a class and not an interface, and is left out.');
  };
  for (const source of sources)
    for (const statement of statementsIn(source)) visit(source, statement, []);

  const names = shortNames([...found.keys()]);
  return new Map(
    [...found].map(([name, parts]) => [
      names.get(name)!,
      parts.map((part) => ({
        ...part,
        node: part.source.parsing(() => resolveNames(part.node, part.scope, names)),
      })),
    ]),
  );
}

function shortNames(fullNames: string[]): Map<string, string> {
  const short = (name: string): string => name.split('.').at(-1)!;
  const counts = new Map<string, number>();
  for (const name of fullNames.map(short)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Map(
    fullNames.map((name) => [name, counts.get(short(name)) === 1 ? short(name) : name]),
  );
}

/** Respells each reference as the key of what it means from inside these namespaces. */
function resolveNames<Node extends t.Node>(
  root: Node,
  scope: string[],
  names: Map<string, string>,
): Node {
  return rewritten(root, (node) => {
    if (node.type !== 'TSTypeReference' && node.type !== 'TSExpressionWithTypeArguments')
      return node;
    const key = node.type === 'TSTypeReference' ? 'typeName' : 'expression';
    const path = pathOf(node.type === 'TSTypeReference' ? node.typeName : node.expression);
    const name = [...scope, '']
      .map((_, depth) => names.get([...scope.slice(0, depth), ...path].join('.')))
      .findLast(Boolean);
    return name ? { ...node, [key]: { type: 'Identifier', name } } : node;
  });
}

function pathOf(node: t.TSEntityName): string[] {
  return node.type === 'TSQualifiedName' ? [...pathOf(node.left), node.right.name] : [node.name];
}

function statementsIn(source: Source): t.Statement[] {
  const { path } = source;
  try {
    const typescript = ['typescript', { dts: /\.d\.[cm]?ts$/.test(path) }] as [
      'typescript',
      { dts: boolean },
    ];
    const plugins = [
      typescript,
      'decorators-legacy' as const,
      ...(path.endsWith('x') ? ['jsx' as const] : []),
    ];
    return source.parsing(() =>
      parse(source.code, { sourceType: 'module', allowUndeclaredExports: true, plugins }),
    ).program.body;
  } catch (error) {
    const { pos, message } = error as Error & { pos?: number };
    throw pos === undefined ? error : source.errorAt(pos, message.replace(/\.? \(\d+:\d+\)$/, '.'));
  }
}

/** The prose of the JSDoc comment before a node. */
export function documentation({ leadingComments }: t.Node): string | undefined {
  const comment = leadingComments?.at(-1);
  if (comment?.type !== 'CommentBlock' || !comment.value.startsWith('*')) return undefined;
  return comment.value.replace(/^[ \t]*\*+ ?/gm, '').trim() || undefined;
}

export function referenceName(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'TSQualifiedName') return node.right.name;
  if (node.type === 'TSTypeReference') return referenceName(node.typeName);
  return node.type === 'TSExpressionWithTypeArguments' ? referenceName(node.expression) : undefined;
}
