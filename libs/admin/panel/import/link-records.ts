// Looks up the related records that a file names, so that a missing one is told by its row.
import type { DataProvider } from 'react-admin';
import { idFrom, keyColumns } from '../../src/data-provider/ids.js';
import type { Identifier, Row } from '../../src/data-provider/methods.js';
import type { PanelResource } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { can, lower } from '../resources.js';
import { findHolders } from './find-holders.js';
import type { Batch } from './read-rows.js';
import type { Mapping, Target } from './targets.js';

/** The same batch, with ids in place of names. */
export async function linkRecords(
  provider: DataProvider,
  resource: PanelResource,
  mapping: Mapping,
  batch: Batch,
): Promise<Batch> {
  const records = batch.records.map((record) => ({ ...record }));
  const problems = [...batch.problems];
  for (const target of mapping) {
    if (!target?.related || !can(target.related, 'list')) continue;
    const { source, related, by } = target;
    const named = new Set(records.flatMap((record) => (record[source] as Identifier | null) ?? []));
    const idsOf = await lookUp(provider, target, [...named]);
    if (!idsOf) continue;
    // A row may refer to another that is imported with it.
    const own = related === resource && !by ? records : [];
    const inFile = new Set(own.map((record) => idFrom(record, keyColumns(related))));
    const words = { label: lower(related.label), pluralLabel: lower(related.pluralLabel) };
    for (const [index, record] of records.entries()) {
      if (record[source] == null || inFile.has(record[source] as Identifier)) continue;
      const [id, other] = idsOf(record[source]);
      const complain = (message: string): unknown =>
        problems.push({ index, sources: [source], message });
      if (id === undefined) complain(t('No such %{label} was found', words));
      else if (other !== undefined) complain(t('Several %{pluralLabel} match. Use the ID', words));
      else if (by) record[source] = id;
    }
  }
  return { records, problems: problems.sort((a, b) => a.index - b.index) };
}

/** Nothing, where ids cannot be looked up: the user may still be allowed to write them. */
async function lookUp(
  provider: DataProvider,
  { related, by }: Target,
  values: Identifier[],
): Promise<((value: unknown) => Identifier[]) | undefined> {
  const found = by
    ? await findHolders(
        provider,
        related!,
        [by],
        values.map((value) => ({ [by]: value })),
      )
    : await provider.getMany<Row>(related!.name, { ids: values, meta: { sparseFields: [] } }).then(
        ({ data }) => data,
        () => undefined,
      );
  if (!found) return undefined;
  // A database may find a UUID, or any text, in other letter case than it has.
  const folded = (value: unknown): string => String(value).toLowerCase();
  const alike = new Map<string, Row[]>();
  for (const record of found) {
    const key = folded(record[by ?? 'id']);
    if (!alike.has(key)) alike.set(key, []);
    alike.get(key)!.push(record);
  }
  return (value) => {
    const candidates = alike.get(folded(value)) ?? [];
    const exact = candidates.filter((record) => String(record[by ?? 'id']) === String(value));
    return (exact.length > 0 ? exact : candidates).map(({ id }) => id);
  };
}
