import { Kind, parse, print } from 'graphql';
import { isPlainObject, toArray } from '../../../../schema/src/objects.js';
import { spelled } from './references.js';

/** `x-graphql-directives`: each as text, or as `{ name, arguments }`, or an object of arguments by name. */
export function readDirectives(given: unknown, onFault: (story: string) => void): string[] {
  if (given === undefined) return [];
  const isMap = isPlainObject(given) && typeof given.name !== 'string';
  const items: unknown[] = isMap
    ? Object.entries(given).map(([name, args]) => ({ name, args }))
    : toArray(given);
  return items.flatMap((item) => {
    const text = (
      isPlainObject(item) ? call(spelled(item.name), item.arguments ?? item.args) : spelled(item)
    ).replace(/^\s*@?/, '@');
    const directives = parsed(text);
    if (directives.length === 0)
      onFault(`the directive ${text} is not valid GraphQL, and is left out.`);
    return directives;
  });
}

function call(name: string, args: unknown): string {
  const list = isPlainObject(args) ? literal(args).slice(1, -1) : '';
  return list ? `${name}(${list})` : name;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([name, item]) => `${name}: ${literal(item)}`)
    .join(', ')}}`;
}

function parsed(text: string): string[] {
  try {
    const [first, second] = parse(`scalar S ${text}`).definitions;
    return first?.kind === Kind.SCALAR_TYPE_DEFINITION && !second
      ? first.directives!.map(print)
      : [];
  } catch {
    return [];
  }
}
