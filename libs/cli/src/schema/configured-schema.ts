// The `schema` of a prisma.config.ts. The file is parsed and not run, so the path must be text, or texts that are joined.
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import type * as babel from '@babel/parser';
import type * as t from '@babel/types';
import { InputError } from '../../../input/src/input-error.js';
import { LIMITS } from '../../../input/src/limits.js';
import { readText } from '../../../input/src/read-text.js';

const OWN_FOLDER = ['__dirname', 'import.meta.dirname'];

export function configuredSchema(config: string): string | undefined {
  const code = readText(config, LIMITS.textBytes);
  const value = schemaOption(parsed(config, code));
  if (!value) return undefined;
  const source = ({ start, end }: t.Node): string => code.slice(start!, end!);
  const isJoined =
    value.type === 'CallExpression' && /^(\w+\.)?(join|resolve)$/.test(source(value.callee));
  const parts = (isJoined ? value.arguments : [value]).map((node, index) =>
    index === 0 && OWN_FOLDER.includes(source(node)) ? '.' : textOf(node),
  );
  if (parts.some((part) => !part || part.includes('\0')))
    throw new InputError(`${config} works out its schema's path in code. Name it with --schema.`);
  const path = join(...(parts as string[]));
  return isAbsolute(path) ? path : join(dirname(config), path);
}

function parsed(config: string, code: string): t.Node {
  // Most commands never get here, and need not load it.
  const { parse } = createRequire(import.meta.url)('@babel/parser') as typeof babel;
  try {
    return parse(code, { sourceType: 'unambiguous', errorRecovery: true, plugins: ['typescript'] });
  } catch (error) {
    const reason = (error as Error).name === 'SyntaxError' ? `: ${(error as Error).message}` : '';
    throw new InputError(
      `${config} cannot be parsed${reason}. Correct it, or name the schema with --schema.`,
    );
  }
}

/** Of the outermost objects alone, since a database adapter's options have a `schema` too. */
function schemaOption(root: t.Node): t.Node | undefined {
  const pending = new Set<unknown>([root]);
  for (const item of pending) {
    if (typeof item !== 'object' || item === null) continue;
    const node = item as t.Node;
    if (node.type === 'ObjectExpression') {
      const option = node.properties.findLast(
        (own): own is t.ObjectProperty =>
          own.type === 'ObjectProperty' &&
          (own.key.type === 'Identifier' ? own.key.name : textOf(own.key)) === 'schema',
      );
      if (option) return option.value;
    } else if (node.type !== 'NewExpression')
      for (const child of Object.values(item)) pending.add(child);
  }
  return undefined;
}

function textOf(node: t.Node): string | undefined {
  if (node.type === 'StringLiteral') return node.value;
  const isPlain = node.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]!.value.cooked ?? undefined) : undefined;
}
