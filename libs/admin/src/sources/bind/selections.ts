// What GraphQL selects of a field whose value is an object.
import { membersOf, type Shape } from '../service.js';

const MAX_DEPTH = 4;

/** Nothing, if it is a page of other records, or has no field that can be selected. */
export function selectionOf(
  shape: Shape,
  isResource: (shape: Shape) => boolean,
  within: Shape[] = [],
): string | undefined {
  const isEndless = within.some(({ typeName }) => typeName === shape.typeName);
  if (isEndless || within.length >= MAX_DEPTH || shape.typeName?.endsWith('Connection'))
    return undefined;
  const members = membersOf(shape);
  // A type with an id is a record of some kind, and its own objects would lead all over the schema.
  const isRecord = members.some(({ name }) => name === 'id' || name === '_id');
  const parts = members.flatMap((member) => {
    if (!member.members) return member.name;
    const inner =
      !isRecord && !isResource(member) && selectionOf(member, isResource, [...within, shape]);
    return inner ? `${member.name} ${inner}` : [];
  });
  return parts.length > 0 ? `{ ${parts.join(' ')} }` : undefined;
}

/**
 * Exactly what the input takes, so that a value can be read, changed and sent back. Nothing, if the
 * input has a part that cannot be read: an edit would lose that.
 */
export function writableSelection(output: Shape, input: Shape, depth = 0): string | undefined {
  const parts = membersOf(input).map((taken) => {
    const given = membersOf(output).find(({ name }) => name === taken.name);
    if (!given?.members) return given?.name;
    const inner = depth < MAX_DEPTH && writableSelection(given, taken, depth + 1);
    return inner ? `${given.name} ${inner}` : undefined;
  });
  return parts.length > 0 && parts.every(Boolean) ? `{ ${parts.join(' ')} }` : undefined;
}
