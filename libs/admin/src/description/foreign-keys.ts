// Which columns hold a relation's key, for reading it and for writing it.
import type { Column, Field, ModelFacts, Relation, Resource } from './description.js';

export function linkForeignKey(
  resource: Resource,
  relation: Relation,
  target: Resource,
  facts: ModelFacts | undefined,
): void {
  const { fields } = resource;
  const held = facts?.fields.get(relation.name)?.relation?.foreignKey;
  const parts = target.key!.parts.map(({ column }) => column);
  const columns = parts.map((column) => held?.get(column) ?? '');
  const all = (names: string[], test: (field: Field) => unknown): boolean =>
    names.every((name) => fields.some((field) => field.name === name && test(field)));
  // Reading a key from the row itself needs no access to the related row.
  if (all(columns, ({ readable }) => readable)) relation.foreignKey = columns;

  if (relation.list || !(relation.create ?? relation.update)) return;
  const holdId = !facts || !columns.includes('');
  const inputs = !facts
    ? parts.map((part) => likelyInput(resource, relation, part, parts.length > 1))
    : holdId
      ? columns
      : [...(held?.values() ?? [''])];
  if (all(inputs, ({ create, update }) => create ?? update))
    relation.keyInputs = { columns: inputs, holdId };
}

/** A schema does not say what a column refers to, so its name must. */
function likelyInput(
  { fields, key }: Resource,
  { name, update }: Relation,
  part: string,
  isCompound: boolean,
): string {
  const names = [
    name + part.charAt(0).toUpperCase() + part.slice(1),
    `${name}_${part}`,
    ...(isCompound ? [] : [`${name}Id`, `${name}_id`]),
    ...((isCompound ? part !== 'id' : /.(Id|_id)$/.test(part) && part !== key?.name) ? [part] : []),
  ];
  // An ordinary column takes `{ set }`, unless updates are flat. A foreign key never does.
  const fits = (field: Field): field is Column =>
    field.kind === 'column' && field.update === update && !field.wrappedIn.includes('update');
  return names.find((item) => fields.some((field) => field.name === item && fits(field))) ?? '';
}
