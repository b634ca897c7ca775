// Types for figures that are computed from rows, as Hasura, Prisma's tools and we ourselves have them.
import { loose } from '../../draft/names.js';
import { hasKey, isObject, type Outline, type OutlineField } from './outline.js';
import { isCalled, isFunction } from './vocabulary.js';

/** `max: posts_max_fields`. Such a type repeats the columns of an entity, and so has an `id`. */
function holdsFigures(field: OutlineField): boolean {
  const { name, type, list } = field;
  return (
    type?.kind === 'object' &&
    !list &&
    isFunction(field) &&
    loose(type.name).includes(loose(name)) &&
    type.uses.size === 0 &&
    !type.fields.some(isObject)
  );
}

/** Of a type and those in its fields, the ones that hold figures. */
export function aggregatesAt(type: Outline): Outline[] {
  const figures = type.fields.filter(holdsFigures);
  const counts = type.fields.some(({ name }) => loose(name) === 'count');
  const isAggregate =
    (counts && figures.length > 1) ||
    (type.fields.length > 0 &&
      type.fields.every(isFunction) &&
      !hasKey(type) &&
      isCalled(type, 'aggregate aggregates'));
  return isAggregate
    ? [type, ...figures.map((field) => field.type!)]
    : figures.filter(({ name }) => name === '_count').map((field) => field.type!);
}
