// Takes from a database's draft what only its own provider understands.
import {
  isEnum,
  placeOf,
  type Draft,
  type DraftColumn,
  type DraftModel,
  type Provider,
} from '../draft/draft.js';
import { fitProvider } from '../draft/fit-provider.js';
import { Names } from '../draft/names.js';

export function changeProvider(draft: Draft, provider: Provider): void {
  const tables = new Names();
  const keys = new Set(draft.relations.flatMap(({ columns = [] }) => columns));
  for (const model of draft.models) {
    const stored = model.stored!;
    // Without their schemas, two tables may have one name.
    Object.assign(stored, { name: tables.take(stored.name), schema: undefined });
    for (const index of stored.indexes) {
      delete index.name;
      for (const column of index.columns) keys.add(column);
    }
    for (const column of model.columns) {
      Object.assign(column, {
        nativeType: undefined,
        keyLength: undefined,
        indexed: keys.has(column),
      });
      if (isEnum(column.type)) column.type.stored = {};
      changeDefault(draft, model, column, provider);
    }
  }
  for (const relation of draft.relations) {
    delete relation.constraint;
    for (const end of [relation.from, relation.to]) delete end.isGenerated;
  }
  fitProvider(draft, provider);
}

function changeDefault(
  draft: Draft,
  model: DraftModel,
  column: DraftColumn,
  provider: Provider,
): void {
  const { default: given, hide, type, list } = column;
  const isId = model.id.length === 1 && model.id[0] === column;
  const isNumbered = given && 'call' in given && given.call === 'autoincrement';
  const isSql = given && 'sql' in given;
  if (isNumbered ? isId || provider === 'postgresql' : !isSql && !hide) return;
  if (isSql && type === 'String' && !list && /uuid/i.test(given.sql)) {
    column.default = { call: 'uuid' };
    return;
  }
  delete column.default;
  delete column.hide;
  draft.notes.add(
    placeOf(model, column),
    `its value came from SQL that is not carried to ${provider}.`,
  );
}
