// The parameters of a URL, with brackets. It is read here, and not by the platform or by qs: Express
// and Fastify differ, and qs drops or merges what it does not like, where a filter must be refused.
import { getNullableType, isInputObjectType, isListType, type GraphQLInputType } from 'graphql';
import { badInput, pastLimit, type RequestError } from '../query/request-error.js';
import type { Limits } from '../wire/limits.js';
import { factsOf } from './types.js';

/** The values that a name was given, or what stands in brackets after it. */
export type Parameter = string[] | Map<string, Parameter>;

const NAME = /^([^[\]]+)((?:\[[^[\]]*\])*)$/;

export function parseQueryString(text: string, limits: Limits): Map<string, Parameter> {
  const root = new Map<string, Parameter>();
  if (/%(?![\da-f]{2})/i.test(text) || !isUtf8(text))
    throw badInput('The query string', 'is not percent-encoded UTF-8. Write a % as %25.');

  for (const [name, value] of new URLSearchParams(text)) {
    const [, first, brackets] = NAME.exec(name) ?? [];
    if (first === undefined)
      throw badInput(name, 'is not a parameter. Its brackets must pair, as in where[id][in].');
    const steps = [first, ...(brackets ? brackets.slice(1, -1).split('][') : [])];
    if (steps.at(-1) === '') steps.pop();

    // An object may take two steps: its place in a list, and its key.
    if (steps.length > 2 * limits.maxInputDepth + 2)
      throw pastLimit(`${first.slice(0, 80)} is nested deeper`, 'maxInputDepth', limits);

    let node: Parameter = root;
    for (const [index, step] of steps.entries()) {
      if (Array.isArray(node)) throw mixed(name);
      const key: string = step || String(node.size);
      if (!node.has(key)) node.set(key, index === steps.length - 1 ? [] : new Map());
      node = node.get(key)!;
    }
    if (!Array.isArray(node)) throw mixed(name);
    node.push(value);
  }
  return root;
}

function isUtf8(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function mixed(name: string): RequestError {
  return badInput(name, 'is given both as a value and with brackets. Keep one of them.');
}

export function onlyValue(parameter: Parameter, path: string): string {
  if (!Array.isArray(parameter)) throw badInput(path, 'takes a value, and no brackets.');
  if (parameter.length > 1) throw badInput(path, 'is given more than once.');
  return parameter[0]!;
}

/** The JSON that a parameter stands for. Brackets have only text, so the type tells what that means. */
export function parameterValue(
  parameter: Parameter,
  given: GraphQLInputType,
  path: string,
  stored?: string,
): unknown {
  const type = getNullableType(given);
  if (isListType(type)) {
    const items: Parameter[] = Array.isArray(parameter)
      ? parameter.map((text) => [text])
      : (listed(parameter) ?? [parameter]);
    const values = items.map((item, index) =>
      parameterValue(item, type.ofType, `${path}[${index}]`, stored),
    );
    // A whole list as JSON is one value.
    const [only] = values;
    if (values.length === 1 && only === null) return null;
    return isInputObjectType(getNullableType(type.ofType)) ? values.flat() : values;
  }
  if (!isInputObjectType(type))
    return textValue(onlyValue(parameter, path), stored ?? String(type));
  if (Array.isArray(parameter)) return jsonOrText(onlyValue(parameter, path), path);

  const fields = type.getFields();
  return Object.fromEntries(
    [...parameter].map(([name, inner]) => {
      const field = fields[name];
      return [
        name,
        field ? parameterValue(inner, field.type, `${path}.${name}`, factsOf(field).type) : null,
      ];
    }),
  );
}

function listed(parameter: Map<string, Parameter>): Parameter[] | undefined {
  if (![...parameter.keys()].every((key) => /^\d+$/.test(key))) return undefined;
  return [...parameter].sort(([a], [b]) => Number(a) - Number(b)).map(([, item]) => item);
}

function jsonOrText(text: string, path: string): unknown {
  if (!/^\s*([[{]|null$)/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badInput(path, `is not valid JSON: ${(error as Error).message}.`);
  }
}

/** Text that is no value of its type stays text, for the type to refuse. */
export function textValue(text: string, type: string): unknown {
  if (type === 'String' || type === 'Bytes') return text;
  if (text === 'null') return null;
  if (!['Int', 'Float', 'Boolean', 'Json'].includes(type)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
