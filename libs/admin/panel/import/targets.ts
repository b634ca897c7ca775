// What the columns of a file can be imported as, and which of those each is likely to be.
import { valuesOf } from '../../src/data-provider/ids.js';
import type { Identifier } from '../../src/data-provider/methods.js';
import type { BulkField } from '../../src/description/list-facts.js';
import type { PanelField, PanelResource } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import type { Table } from './read-table.js';

export interface Target extends BulkField {
  field: PanelField;
  label: string;
  isRequired: boolean;
  related?: PanelResource;
  /** The related model's column that a cell holds, in place of its id. */
  by?: string;
}

/** For each column of the file. One with none is left out. */
export type Mapping = (Target | undefined)[];

const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export function targetsOf({ bulkCreate, fields }: PanelResource, all: PanelResource[]): Target[] {
  return bulkCreate!.fields.flatMap((bulk): Target[] => {
    const named = fields.filter(({ source }) => source === bulk.source);
    const field = named.find(({ kind }) => kind === 'relation') ?? named[0]!;
    const isRequired = bulk.columns.every((name) => bulkCreate!.required.includes(name));
    const target = { ...bulk, field, isRequired, label: field.label };
    if (field.kind === 'column') return [target];
    const related = all.find(({ name }) => name === field.target)!;
    const naming = related.fields.find(
      ({ source, operators }) => related.recordLabel.join() === source && operators.includes('in'),
    );
    const by = (column: string): string => `${field.label} (${column})`;
    return [
      { ...target, related, label: by(t('ID')) },
      ...(naming ? [{ ...target, related, by: naming.source, label: by(naming.label) }] : []),
    ];
  });
}

/** A label comes first, since the export has those. */
export function fieldNamed(
  { fields, bulkCreate }: PanelResource,
  heading: string,
): PanelField | undefined {
  const wanted = plain(heading);
  const shown = fields.filter(
    ({ hidden, source }) => !hidden || bulkCreate!.fields.some((item) => item.source === source),
  );
  const others = (field: PanelField): string[] => [
    field.name,
    field.source,
    ...((field.kind === 'relation' && field.foreignKey?.length === 1 && field.foreignKey) || []),
  ];
  if (!wanted) return undefined;
  return (
    shown.find(({ label }) => label === heading) ??
    shown.find(({ label }) => plain(label) === wanted) ??
    shown.find((field) => others(field).some((name) => plain(name) === wanted))
  );
}

/** Nothing, for text that cannot be an id of that model. */
export function idIn(related: PanelResource, text: string): Identifier | undefined {
  try {
    const values = valuesOf(related, text.trim());
    return values.length > 1 ? JSON.stringify(values) : (values[0] as Identifier);
  } catch {
    return undefined;
  }
}

export function guessMapping(resource: PanelResource, targets: Target[], table: Table): Mapping {
  const fields = table.header.cells.map((heading) => fieldNamed(resource, heading));
  return fields.map((field, index) => {
    // Which of two columns of one name is meant is for the user to say.
    if (fields.indexOf(field) !== fields.lastIndexOf(field)) return undefined;
    const [own, byName] = targets.filter((target) => target.field === field && !target.isCounter);
    const texts = table.rows.map(({ cells }) => cells[index]?.trim() ?? '').filter(Boolean);
    const hasIds = !byName || texts.some((text) => idIn(byName.related!, text) !== undefined);
    return hasIds || texts.length === 0 ? own : byName;
  });
}

/** The labels of the required fields that no column is imported as. */
export function missingFields(
  resource: PanelResource,
  targets: Target[],
  mapping: Mapping,
): string[] {
  const given = mapping.flatMap((target) => target?.columns ?? []);
  const missing = resource.bulkCreate!.required.filter((name) => !given.includes(name));
  const setting = (name: string): Target => targets.find(({ columns }) => columns.includes(name))!;
  return [...new Set(missing.map((name) => setting(name).field.label))];
}

/** Why a column with this heading is left out. */
export function reasonLeftOut(resource: PanelResource, targets: Target[], heading: string): string {
  const field = fieldNamed(resource, heading);
  const target = targets.find((item) => item.field === field);
  if (!field) return t('No field has this name');
  if (target) return target.isCounter ? t('The database numbers the new records') : '';
  if (field.kind === 'relation' && field.list) return t('Links to many records cannot be imported');
  if (field.kind === 'column' && field.uploadUrl) return t('Files cannot be imported');
  return t('This field cannot be set by an import');
}
