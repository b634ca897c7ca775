// Finds the rows, the record and the total in what an operation gives.
import pluralize from 'pluralize';
import { suggestion } from '../../../../schema/src/suggestion.js';
import type { Call, Path } from '../binding.js';
import { loose, membersOf, type Shape } from '../service.js';
import { Misfit } from './arguments.js';

export interface Place {
  path: Path;
  shape: Shape;
}

const ROWS = 'items nodes edges data rows results records content list hits docs entries value';
const TOTALS = 'totalcount total totalitems totalelements totalresults totaldocs count';
const CURSORS = 'endcursor nextcursor nextpagetoken nexttoken';
const HOLDERS = /^(data|result|record|item|node|embedded|meta|metadata|pageinfo|pagination|page)$/;

const isRecord = ({ members, list }: Shape): boolean => members !== undefined && !list;
const isRows = ({ members, list }: Shape): boolean => members !== undefined && list;
const isHolder = (name: string): boolean => HOLDERS.test(loose(name));
export const isNumber = ({ type, list }: Shape): boolean => /Int$|Float/.test(type) && !list;

/** The result's members, and those of the objects that only hold parts of an answer. */
function placesIn(result: Shape | undefined): Place[] {
  const inside = ({ shape, path }: Place): Place[] =>
    membersOf(shape).map((member) => ({ path: [...path, member.name], shape: member }));
  const outer = result && !result.list ? inside({ shape: result, path: [] }) : [];
  const holders = outer.filter(({ shape, path }) => isRecord(shape) && isHolder(path[0]!));
  return [...outer, ...holders.flatMap(inside)];
}

function firstNamed(
  result: Shape | undefined,
  names: string,
  test: (shape: Shape) => boolean,
): Place | undefined {
  const places = placesIn(result).filter(({ shape }) => test(shape));
  return names
    .split(' ')
    .flatMap((name) => places.filter(({ path }) => loose(path.at(-1)!) === name))[0];
}

export function placeAt(result: Shape | undefined, dotted: string): Place {
  const path = dotted.split('.');
  const shape = path.reduce((outer: Shape | undefined, name) => {
    const members = membersOf(outer);
    const member = members.find((one) => one.name === name);
    if (member) return member;
    const names = members.map((one) => one.name);
    throw new Misfit(`has no "${name}" in its result. ${suggestion(name, names)}`);
  }, result)!;
  return { path, shape };
}

/** `isChosen`: the options say that it is a list, so any one list in its result will do. */
export function rowsIn(
  result: Shape | undefined,
  resource: string,
  given: string | undefined,
  isChosen: boolean,
): Place {
  const guess = (): Place | undefined => {
    if (result && isRows(result)) return { path: [], shape: result };
    const [only, other] = placesIn(result).filter(({ shape }) => isRows(shape));
    // An order has items too, and is no page of them.
    const hasId = membersOf(result).some(({ name }) => loose(name) === 'id');
    const named = firstNamed(result, `${loose(pluralize(resource))} ${ROWS}`, isRows);
    return (hasId ? undefined : named) ?? (isChosen && !other ? only : undefined);
  };
  const rows = given ? placeAt(result, given) : guess();
  if (!rows?.shape.members) throw new Misfit('gives no list of described records');
  const node = membersOf(rows.shape).find((one) => one.name === 'node' && isRecord(one));
  return node && rows.path.at(-1) === 'edges'
    ? { path: [...rows.path, 'node'], shape: node }
    : rows;
}

export function totalIn(result: Shape | undefined): Path | undefined {
  return result && isNumber(result) ? [] : firstNamed(result, TOTALS, isNumber)?.path;
}

export function nextCursorIn(result: Shape | undefined): Path | undefined {
  return firstNamed(result, CURSORS, ({ type, list }) => type === 'String' && !list)?.path;
}

/** A payload's own `id` may be that of the request, so a record of the row's type comes first. */
export function recordIn(result: Shape | undefined, row: Shape, key: string): Place | undefined {
  const places = [...(result ? [{ path: [], shape: result }] : []), ...placesIn(result)].filter(
    ({ shape }) => membersOf(shape).some(({ name }) => name === key),
  );
  const [outermost] = places;
  const has = (name: string): boolean =>
    membersOf(outermost?.shape).some((one) => one.name === name);
  // A fuller type of the same record may have the row's type in it, as its parent.
  const isFuller = membersOf(row).every(({ name }) => has(name));
  return (
    (isFuller ? outermost : undefined) ??
    places.find(({ shape }) => row.typeName && shape.typeName === row.typeName) ??
    places.find(({ path }) => path.every(isHolder))
  );
}

/** Many GraphQL mutations refuse in their payload, with no error. */
export function verdictIn(result: Shape | undefined): Pick<Call, 'complaints' | 'success'> {
  const isFlag = ({ type, list }: Shape): boolean => type === 'Boolean' && !list;
  const errors = firstNamed(result, 'usererrors errors error', () => true);
  const message = membersOf(errors?.shape).find(({ name }) => name === 'message');
  const isText = errors?.shape.type === 'String';
  return {
    complaints: message ? [...errors!.path, 'message'] : isText ? errors.path : undefined,
    success: result && isFlag(result) ? [] : firstNamed(result, 'success ok', isFlag)?.path,
  };
}
