import type { Relation } from '../description/description.js';
import type { Api, Subject } from './api.js';
import { idFrom, keyColumns } from './ids.js';
import { lookUp } from './look-up.js';
import type { Identifier, Values } from './methods.js';

export function relatedIds(api: Api, relation: Relation, rows: Values[]): Identifier[] {
  const columns = keyColumns(api.target(relation));
  return rows.map((row) => idFrom(row, columns)!);
}

/** All the ids of one record's list relation, given the first of them. */
export async function readRemainingIds(
  subject: Subject,
  relation: Relation,
  id: Identifier,
  first: Identifier[],
  signal?: AbortSignal,
): Promise<Identifier[]> {
  const { api } = subject;
  const columns = keyColumns(api.target(relation)).join(' ');
  const ids = [...first];
  for (;;) {
    const select = (): string =>
      `{ page: ${relation.name}(take: ${api.maxTake}, skip: ${ids.length}) { ${columns} } }`;
    const page = ((await lookUp(subject, id, select, signal))?.page ?? []) as Values[];
    ids.push(...relatedIds(api, relation, page));
    if (page.length < api.maxTake) return ids;
  }
}
