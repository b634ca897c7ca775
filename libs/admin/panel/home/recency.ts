import type { PanelColumn, PanelResource } from '../../src/description/panel.js';

export interface Recency {
  sort: PanelResource['sort'];
  /** When a record was made, where it says. */
  time?: PanelColumn;
}

const MADE = /^(date_?)?(created|inserted|added|joined|creation)_?(at|on|date|time)?$/i;

/** A numbered id comes before a time, since it has an index. */
export function recencyOf({ fields, key, sort }: PanelResource): Recency {
  const columns = fields.filter((field) => field.kind === 'column').filter(({ list }) => !list);
  const times = columns.filter(
    ({ type, readable, hidden }) => type === 'DateTime' && readable && !hidden,
  );
  const chosen = times.find(({ source }) => source === sort.field && sort.order === 'DESC');
  const time = chosen ?? times.find(({ name }) => MADE.test(name));
  const number = columns.find(
    ({ name, type }) =>
      key?.parts.length === 1 && key.parts[0]!.column === name && ['Int', 'BigInt'].includes(type),
  );
  const by = [chosen, number, time].find((column) => column?.sortable);
  return { sort: by ? { field: by.source, order: 'DESC' } : sort, time };
}
