// A model for each table, but for those that Prisma keeps for a many-to-many relation.
import { limitFields } from '../../../input/src/limits.js';
import { READ_ACTIONS, type Action } from '../../../schema/src/actions.js';
import { isEnum, type Draft, type DraftColumn, type DraftModel } from '../draft/draft.js';
import { loose, singular } from '../draft/names.js';
import { enumName, fieldNames, modelNames } from './idiomatic-names.js';
import { linkedTables, linkRelation } from './link-tables.js';
import { tableLabel, type Column, type Right, type Table } from './table.js';

/** Far more than a description needs, and well within what the generator takes. */
const COMMENT_LENGTH = 10_000;

const WRITES: [Action, needs: Right[]][] = [
  ['create', ['create']],
  ['createMany', ['create']],
  ['update', ['update']],
  ['updateMany', ['update']],
  ['upsert', ['create', 'update']],
  ['delete', ['delete']],
  ['deleteMany', ['delete']],
];

export function draftModels(draft: Draft, tables: Table[], origin: string): Map<Table, DraftModel> {
  const names = modelNames(tables);
  const models = new Map<Table, DraftModel>();
  const links = new Map(tables.map((table) => [table, linkedTables(table, tables, names)]));
  for (const table of tables.filter((item) => !links.get(item))) {
    const name = names.get(table)!;
    const spellings = [table.name, singular(table.name), singular(table.name.toLowerCase())];
    if (!spellings.map(loose).includes(loose(name)))
      draft.notes.add(tableLabel(table), `is called ${name}.`);
    const model = draft.addModel(name, origin, {
      description: table.description?.slice(0, COMMENT_LENGTH),
      columns: draftColumns(draft, table),
      actions: actionsOf(draft, table),
    });
    limitFields(origin, name, model.columns.length);
    addKeys(model, table);
    models.set(table, model);
  }
  for (const [table, ends] of links)
    if (ends) draft.relations.push(linkRelation(table, models.get(ends[0])!, models.get(ends[1])!));
  return models;
}

/** By the database's names, unless one is left out. */
export function columnsOf({ columns }: DraftModel, names: string[]): DraftColumn[] | undefined {
  const found = names.flatMap((name) => columns.find(({ storedAs }) => storedAs === name) ?? []);
  return found.length === names.length ? found : undefined;
}

function draftColumns(draft: Draft, table: Table): DraftColumn[] {
  const readable = table.columns.filter(({ type }) => type);
  const names = fieldNames(readable);
  return readable.map((column): DraftColumn => {
    const [name, type] = [names.get(column)!, column.type!];
    if (loose(name) !== loose(column.name))
      draft.notes.add(`${tableLabel(table)}.${column.name}`, `is called ${name}.`);
    if (isEnum(type)) {
      type.name = enumName(type.name);
      type.description = type.description?.slice(0, COMMENT_LENGTH);
    }
    const { list, optional, nativeType, keyLength, isGenerated } = column;
    return {
      name,
      storedAs: column.name,
      description: column.description?.slice(0, COMMENT_LENGTH),
      type,
      list,
      optional,
      nativeType,
      keyLength,
      ...(!table.isView && {
        default: column.default ?? (isGenerated && !optional ? { sql: '' } : undefined),
        hide: isGenerated ? ['create', 'update'] : undefined,
      }),
    };
  });
}

function addKeys(model: DraftModel, { name, schema, isView, indexes }: Table): void {
  // Prisma lets a view have no index.
  const keys = (isView ? [] : indexes).map((index) => ({
    ...index,
    columns: columnsOf(model, index.columns)!,
  }));
  model.stored = { name, schema, isView, indexes: keys };
  for (const { kind, columns } of keys) {
    if (kind === 'primary') model.id = columns;
    else if (kind === 'unique' && columns.length > 1) model.uniques.push(columns);
    else if (kind === 'unique') columns[0]!.unique = true;
  }
}

/** A view has only reads as it is. */
function actionsOf(draft: Draft, table: Table): Action[] | undefined {
  if (table.isView) return undefined;
  const isUnfilled = (column: Column): boolean =>
    !column.type && !column.optional && !column.default && !column.isGenerated;
  const cannotCreate = table.rights.includes('create') && table.columns.some(isUnfilled);
  if (cannotCreate)
    draft.notes.add(tableLabel(table), 'a required column is left out, so no row can be created.');
  const rights = table.rights.filter((right) => right !== 'create' || !cannotCreate);
  const writes = WRITES.filter(([, needs]) => needs.every((right) => rights.includes(right)));
  return writes.length === WRITES.length
    ? undefined
    : [...READ_ACTIONS, ...writes.map(([action]) => action)];
}
