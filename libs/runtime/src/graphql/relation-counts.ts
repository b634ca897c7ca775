import { responsePathAsArray, type GraphQLResolveInfo } from 'graphql';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Row } from '../query/row.js';
import type { Invocation } from './entry.js';
import { RequestScope } from './request-scope.js';

/** The value of `_count`. Its fields have arguments of their own, so each counts when asked. */
export class RelationCounter {
  constructor(
    readonly parent: Row,
    readonly invocation: Invocation,
  ) {}
}

/** Counts that the app's code was given as numbers. */
interface Counted {
  counter: RelationCounter;
  numbers: Map<string, number>;
}

const byObject = new WeakMap<object, Counted>();

/** An override may return a copy, which is then known by its place in the response. */
function byPlace(context: object, info: GraphQLResolveInfo): Map<string, Counted> | undefined {
  return RequestScope.find(context, info)?.caller.once(byObject, () => new Map<string, Counted>());
}

/** Every count as a number. One that fails does so only when it is read. */
export async function countAll(
  counter: RelationCounter,
  names: string[],
  count: (name: string) => Promise<number>,
): Promise<object> {
  const counts: PlainObject = {};
  const counted: Counted = { counter, numbers: new Map() };
  for (const [index, outcome] of (await Promise.allSettled(names.map(count))).entries()) {
    const name = names[index]!;
    const get = (): never => {
      throw (outcome as PromiseRejectedResult).reason;
    };
    if (outcome.status === 'rejected') Object.defineProperty(counts, name, { get });
    else counted.numbers.set(name, (counts[name] = outcome.value));
  }
  const { context, info } = counter.invocation;
  byObject.set(counts, counted);
  if (info) byPlace(context, info)?.set(responsePathAsArray(info.path).join(), counted);
  return counts;
}

/** What is to answer a field of `_count`. Nothing, where the number in its source stands. */
export function counterFor(
  source: unknown,
  name: string,
  args: PlainObject,
  context: object,
  info: GraphQLResolveInfo,
): RelationCounter | undefined {
  if (source instanceof RelationCounter) return source;
  const counted =
    byObject.get(source as object) ??
    byPlace(context, info)?.get(responsePathAsArray(info.path.prev).join());
  const given: unknown = Object.getOwnPropertyDescriptor(source, name)?.value;
  // The override was shown all the rows' count. Unless it changed that, a filter still applies.
  const isOurs =
    given === counted?.numbers.get(name) && (given === undefined || args.where != null);
  return isOurs ? counted?.counter : undefined;
}
