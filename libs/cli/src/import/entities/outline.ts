// What GraphQL and OpenAPI both tell of a type: enough to see whether its rows are stored.
import { loose, singular } from '../../draft/names.js';

/** `read` and `write` are the answers of such operations. The others are HTTP's alone. */
export type Use = 'read' | 'write' | 'request' | 'parameter' | 'error';

export interface Outline {
  /** Empty for an inline object. */
  name: string;
  /** An abstract type, such as a union, has each of its choices as a field. */
  kind: 'object' | 'abstract' | 'scalar';
  fields: OutlineField[];
  declaresKey?: boolean;
  /** By an operation itself, and not through another type. */
  uses: Set<Use>;
}

export interface OutlineField {
  name: string;
  list: boolean;
  type?: Outline;
  /** The types that lie deeper in it, as in an inline object. */
  inner?: Outline[];
}

export function isObject({ type }: OutlineField): boolean {
  return type !== undefined && type.kind !== 'scalar';
}

export function isKeyField(owner: Outline, field: OutlineField): boolean {
  const name = loose(field.name);
  const isNamed =
    ['id', 'uuid', 'nodeid'].includes(name) ||
    (name.endsWith('id') && name === `${loose(singular(owner.name))}id`);
  return isNamed && !field.list && !isObject(field);
}

export function hasKey(type: Outline): boolean {
  return type.declaresKey === true || type.fields.some((field) => isKeyField(type, field));
}

export function typesIn(fields: OutlineField[]): Outline[] {
  return fields.flatMap(({ type, inner = [] }) => (type ? [type, ...inner] : inner));
}

/** These types, and all that `next` leads to from them. */
export function reachedFrom(start: Outline[], next: (type: Outline) => Outline[]): Set<Outline> {
  const reached = new Set(start);
  for (const type of reached) for (const other of next(type)) reached.add(other);
  return reached;
}
