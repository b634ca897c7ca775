// The types that TypeScript files declare. The files are parsed, and never run.
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import type { Notes } from '../../draft/notes.js';
import type { Source } from '../source.js';

export interface Declaration {
  source: Source;
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.TSEnumDeclaration;
  description: string | undefined;
}

/** By name. An interface may be declared in several parts. */
export type Declarations = Map<string, Declaration[]>;

export function readDeclarations(sources: Source[], notes: Notes): Declarations {
  const found: Declarations = new Map();
  const visit = (source: Source, statement: t.Statement): void => {
    const node = 'declaration' in statement ? statement.declaration : statement;
    if (node?.type === 'TSModuleDeclaration' && node.body?.type === 'TSModuleBlock') {
      for (const inner of node.body.body) visit(source, inner);
    } else if (
      node?.type === 'TSInterfaceDeclaration' ||
      node?.type === 'TSTypeAliasDeclaration' ||
      node?.type === 'TSEnumDeclaration'
    ) {
      found.set(node.id.name, [
        ...(found.get(node.id.name) ?? []),
        { source, node, description: documentation(statement) },
      ]);
    } else if (node?.type === 'ClassDeclaration')
      notes.add(node.id?.name ?? 'A class', 'is a class and not an interface, and is left out.');
  };
  for (const source of sources)
    for (const statement of statementsIn(source)) visit(source, statement);
  return found;
}

function statementsIn(source: Source): t.Statement[] {
  const { path, text } = source;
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
      parse(text, { sourceType: 'module', allowUndeclaredExports: true, plugins }),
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
