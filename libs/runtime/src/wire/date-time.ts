// DateTime is Nest's own scalar, so that generated and hand-written fields share one type. It
// takes whatever `new Date()` does, and turns 30 February into 2 March. We note which dates came
// from such text and refuse them in generated arguments, leaving the app's own fields as they are.
import { Kind, type GraphQLScalarType } from 'graphql';

const ISO = /^(\d{4}-\d{2}-\d{2})(?:[T ]\d{2}:\d{2}(?::\d{2}(?:\.\d+)?)?(?:Z|[+-]\d{2}:?\d{2}))?$/i;

const misread = new WeakMap<object, string>();

function note<T>(parsed: T, text: unknown): T {
  if (typeof text === 'string' && typeof parsed === 'object' && parsed !== null && !isExact(text)) {
    misread.set(parsed, text);
  }
  return parsed;
}

export function isExact(text: string): boolean {
  const day = ISO.exec(text)?.[1];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

const watched = new WeakSet<GraphQLScalarType>();

export function isWatched(scalar: GraphQLScalarType): boolean {
  return watched.has(scalar);
}

export function watchDateTimes(scalar: GraphQLScalarType): void {
  watched.add(scalar);
  const { parseValue, parseLiteral } = scalar;
  scalar.parseValue = (value) => note(parseValue(value), value);
  scalar.parseLiteral = (node, variables) =>
    note(parseLiteral(node, variables), node.kind === Kind.STRING ? node.value : undefined);
}

/** What is wrong with a parsed DateTime, if anything. */
export function dateTimeProblem(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const text = misread.get(value);
  if (text === undefined && !Number.isNaN((value as Partial<Date>).getTime?.())) return undefined;
  const given = text === undefined ? '' : ` is ${JSON.stringify(text.slice(0, 40))}, but`;
  return `${given} must be a real date, or a date and time with an offset, such as "2030-01-31T09:00:00Z".`.trim();
}
