import type { ApiField, ApiResolver, ApiType, TypeRef } from './api-model.js';

function idOf(reference: TypeRef | undefined): string[] {
  return reference?.kind === 'declared' ? [reference.id] : [];
}

/**
 * GraphQL has no empty types. This finds them, and the types that require them in turn, then
 * drops the optional fields and the operations that would have used any.
 */
export function pruneEmpty(
  types: Map<string, ApiType>,
  resolvers: ApiResolver[],
): { types: Map<string, ApiType>; resolvers: ApiResolver[] } {
  const dead = findDead(types);
  const alive = (reference: TypeRef | undefined): boolean =>
    reference?.kind !== 'declared' || !dead.has(reference.id);

  const kept = new Map<string, ApiType>();
  for (const [id, type] of types) {
    if (!dead.has(id))
      kept.set(id, { ...type, fields: type.fields.filter((field) => alive(field.type)) });
  }
  return {
    types: kept,
    resolvers: resolvers
      .map((resolver) => ({
        ...resolver,
        methods: resolver.methods.filter(({ field, args }) => alive(field.type) && alive(args)),
      }))
      .filter(({ methods }) => methods.length > 0),
  };
}

function findDead(types: Map<string, ApiType>): Set<string> {
  const dead = new Set<string>();
  const fieldsLeft = new Map<string, number>();
  const users = new Map<string, { type: ApiType; field: ApiField }[]>();
  for (const type of types.values()) {
    // A model's class may be empty: its Relations resolver gives it fields.
    const size = type.kind === 'model' ? Infinity : (type.values ?? type.fields).length;
    fieldsLeft.set(type.id, size);
    if (size === 0) dead.add(type.id);
    for (const field of type.fields) {
      if (field.type.kind !== 'declared') continue;
      const list = users.get(field.type.id);
      if (list) list.push({ type, field });
      else users.set(field.type.id, [{ type, field }]);
    }
  }
  // The set grows while it is walked.
  for (const id of dead) {
    for (const { type, field } of users.get(id) ?? []) {
      const left = fieldsLeft.get(type.id)! - 1;
      fieldsLeft.set(type.id, left);
      if (left === 0 || (!field.optional && type.kind !== 'model')) dead.add(type.id);
    }
  }
  return dead;
}

/** The types that the roots and the resolvers lead to, in the order of their declaration. */
export function keepReachable(
  types: Map<string, ApiType>,
  resolvers: ApiResolver[],
  roots: TypeRef[],
): ApiType[] {
  const methods = resolvers.flatMap((resolver) => resolver.methods);
  const reached = new Set(
    [...roots, ...methods.flatMap(({ field, args }) => [field.type, args])].flatMap(idOf),
  );
  for (const id of reached) {
    for (const { type, counts } of types.get(id)?.fields ?? []) {
      for (const own of idOf(type.kind === 'custom' ? type.stored : type)) reached.add(own);
      if (counts?.where?.kind === 'declared') reached.add(counts.where.id);
    }
  }
  return [...types.values()].filter((type) => reached.has(type.id));
}
