// Gives a draft the ids and foreign keys that Prisma needs and its source did not have.
import { upperFirst } from '../../../generator/src/naming/letter-case.js';
import { InputError } from '../../../input/src/input-error.js';
import { namedId, namedTarget } from './conventions.js';
import {
  placeOf,
  type Draft,
  type DraftColumn,
  type DraftModel,
  type DraftRelation,
} from './draft.js';
import { fieldName, loose, Names, singular, typeName } from './names.js';

export function completeDraft(draft: Draft): void {
  const own = draft.models.filter(({ existingFields }) => !existingFields);
  for (const model of own) addId(draft, model);
  for (const relation of draft.relations) {
    if (relation.kind === 'reference') addForeignKey(draft, relation);
    else requirePlainIds(relation);
  }
}

/** For a source that describes its rows and has none: a field named like a key is one. */
export function followNames(draft: Draft, models: DraftModel[]): void {
  for (const model of models) {
    const named = model.id.length === 0 && namedId(model);
    if (named) model.id = [named];
  }
  const used = new Set(draft.relations.flatMap(({ columns = [] }) => columns));
  for (const model of models) {
    for (const column of model.columns.filter((item) => !used.has(item) && !item.list)) {
      const target = namedTarget(column, model, models);
      // A model with no id is about to get a numbered one.
      const [id = { name: 'id', type: 'Int' }, second] = target?.id ?? [];
      if (target && !second && isSameKind(id, column))
        draft.relations.push({
          kind: 'reference',
          from: { model },
          to: { model: target },
          columns: [column],
        });
    }
  }
}

function isSameKind(a: DraftColumn, b: DraftColumn): boolean {
  const kind = ({ type }: DraftColumn): unknown => (type === 'BigInt' ? 'Int' : type);
  return kind(a) === kind(b) && Boolean(a.list) === Boolean(b.list);
}

function addId(draft: Draft, model: DraftModel): void {
  if (model.id.length === 0) {
    const name = new Names(model.columns.map((column) => loose(column.name))).take('id', 'rowId');
    model.id = [{ name, type: 'Int' }];
    model.columns.unshift(model.id[0]!);
    if (model.origin) draft.notes.add(model.name, `has no id, so a numbered ${name} is added.`);
  }
  for (const column of model.id) column.optional = false;
  const [id, second] = model.id as [DraftColumn, DraftColumn?];
  if (second) return;
  id.unique = false;
  if (draft.relations.some(({ columns }) => columns?.includes(id))) return;
  if (id.type === 'Int' || id.type === 'BigInt') id.default ??= { call: 'autoincrement' };
  // A key with a form of its own, such as a country's code, is for whoever writes to choose.
  else if (
    id.type === 'String' &&
    /id$/i.test(id.name) &&
    !id.validate?.pattern &&
    (id.validate?.maxLength ?? 36) >= 36
  )
    id.default ??= { call: 'uuid' };
}

function addForeignKey(draft: Draft, relation: DraftRelation): void {
  const { from, to } = relation;
  const references = (relation.references ??= to.model.id);
  const { columns } = relation;
  const fits =
    columns?.length === references.length &&
    columns.every((column, index) => isSameKind(column, references[index]!));
  if (columns && !fits) {
    const places = columns.map((column) => placeOf(from.model, column)).join(', ');
    draft.notes.add(
      places,
      `has another type than the key of ${to.model.name}, so the relation has a column of its own.`,
    );
  }
  if (columns && fits) {
    relation.optional = columns.some(({ optional }) => optional);
    relation.oneToOne ||= isUnique(from.model, columns);
  } else {
    const stem = fieldName(
      from.name ?? typeName(singular(to.model.name), 'Model').replace(/^./, (c) => c.toLowerCase()),
    );
    const taken = new Names(from.model.columns.map(({ name }) => name));
    relation.columns = references.map(({ name, type }) => ({
      name: taken.take(stem + (references.length > 1 ? upperFirst(fieldName(name)) : 'Id')),
      type,
      optional: relation.optional,
    }));
    from.model.columns.push(...relation.columns);
  }
  relation.columns!.forEach((column, index) => {
    const { type, nativeType } = references[index]!;
    Object.assign(column, { type, nativeType });
  });
  if (relation.oneToOne) makeUnique(from.model, relation.columns!);
  makeUnique(to.model, references);
}

export function isUnique({ id, uniques }: DraftModel, columns: DraftColumn[]): boolean {
  const isThese = (key: DraftColumn[]): boolean =>
    key.length === columns.length && key.every((item) => columns.includes(item));
  return [id, ...uniques].some(isThese) || (columns.length === 1 && columns[0]!.unique === true);
}

function makeUnique(model: DraftModel, columns: DraftColumn[]): void {
  if (isUnique(model, columns)) return;
  if (columns.length === 1) columns[0]!.unique = true;
  else model.uniques.push(columns);
}

function requirePlainIds({ from, to }: DraftRelation): void {
  const compound = [from.model, to.model].find(({ id }) => id.length > 1);
  if (!compound) return;
  throw new InputError(
    `${from.model.origin ? `${from.model.origin}: ` : ''}${from.model.name}.${from.name} is many-to-many, which Prisma does not allow with the compound ` +
      `id of ${compound.name}. Describe the link as a model of its own.`,
  );
}
