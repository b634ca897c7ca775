// From tables of rows to models: columns first, then ids, then the references between them.
import { limitFields } from '../../../../input/src/limits.js';
import { placeOf, type Draft, type DraftColumn } from '../../draft/draft.js';
import { DATE_ORDERS, DECIMAL_MARKS, type Reading } from '../formats.js';
import { findId, type Collection } from './infer-ids.js';
import { findReferences } from './infer-references.js';
import { DATES, NUMBERS } from './spellings.js';
import { Survey, type Preference } from './survey.js';
import type { Table } from './table.js';
import { TableRows } from './table-rows.js';

export function importData(draft: Draft, tables: Table[], reading: Reading): void {
  const remarks: (() => void)[] = [];
  const collections = tables.map((table) => addModel(draft, table, reading, remarks));
  for (const collection of collections) findId(draft, collection);
  for (const collection of collections) findReferences(draft, collection, collections);
  for (const remark of remarks) remark();
}

/** `remarks` get what is to be said of each column, should its type still hold once the keys are found. */
function addModel(
  draft: Draft,
  table: Table,
  reading: Reading,
  remarks: (() => void)[],
): Collection {
  const { notes, literal } = draft;
  const rows = new TableRows(table);
  const model = draft.addModel(table.name, table.origin, { rows, isRomanized: table.isRomanized });
  const surveys = new Map<string, Survey>();
  const add = (name: string): Survey => {
    limitFields(model.origin, model.name, surveys.size + 1);
    return surveys.set(name, new Survey(table, name, literal)).get(name)!;
  };
  table.cells?.headings.forEach(add);
  rows.survey((name, value, at) => {
    const survey = surveys.get(name) ?? add(name);
    if (value !== null) survey.add(value, at);
  });
  if (table.cells && rows.length === 0)
    notes.add(model.name, 'has no rows, so each column is a String.');

  const prefer = preference(table, [...surveys.values()], reading);
  const collection: Collection = { model, rows, keyColumns: new Set(), objectIds: new Map() };
  for (const [name, survey] of surveys) {
    const { type, hasNulls, canBeKey, read, stories } = survey.finding(rows.length, prefer);
    const column: DraftColumn = { name, type, optional: hasNulls || rows.length === 0 };
    model.columns.push(column);
    rows.define(column, read);
    if (canBeKey) collection.keyColumns.add(column);
    if (survey.objectId) collection.objectIds.set(column, survey.objectId);
    if (type === 'Json' && survey.hasLongNumber)
      stories.push(
        'has numbers in its Json that JavaScript would round, so those are kept as text.',
      );
    remarks.push(() => {
      if (column.type !== type || !model.columns.includes(column) || rows.length === 0) return;
      for (const story of stories) if (story) notes.add(placeOf(model, column), story);
    });
  }
  return collection;
}

/** The flags decide. Without them, a file has one decimal mark, which any of its columns may show. */
function preference(
  { cells }: Table,
  surveys: Survey[],
  { dateOrder, decimal }: Reading,
): Preference {
  const shown = new Set(
    surveys
      .flatMap(({ trials }) => trials)
      .filter(({ spelling, fitsAll, ways }) => spelling === NUMBERS && fitsAll && ways.size === 1)
      .flatMap(({ ways }) => [...ways.keys()]),
  );
  return (spelling, text) => {
    if (spelling === DATES) return dateOrder && DATE_ORDERS[dateOrder];
    if (decimal) return DECIMAL_MARKS[decimal];
    if (shown.size === 1) return [...shown][0];
    // Where commas part the cells, a point is seldom for thousands.
    return cells?.separator === ',' && !text.includes(',') ? '.' : undefined;
  };
}
