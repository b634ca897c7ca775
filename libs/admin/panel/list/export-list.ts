import type { DataProvider, ListControllerResult } from 'react-admin';
import type { PanelField, PanelResource } from '../../src/description/panel.js';
import { formatNumber, t } from '../i18n/translate.js';
import { shownFields } from '../resources.js';
import { download } from '../values/files.js';
import { exported, toCsv } from './csv.js';
import { listMeta } from './list-meta.js';
import { readMatching } from './read-matching.js';

/** The file is put together in the browser's memory. */
const MAX_ROWS = 100_000;

export async function exportList(
  provider: DataProvider,
  resource: PanelResource,
  list: ListControllerResult,
  tell: (outcome: string) => void,
): Promise<void> {
  const links = resource.fields.filter(
    (field) => field.kind === 'relation' && field.manyToMany && field.readable && !field.hidden,
  );
  const refused = await refusedAmong(provider, resource, links);
  const fields = [...shownFields(resource), ...links].filter((field) =>
    field.kind === 'relation' ? !refused.includes(field) : field.control !== 'password',
  );
  const meta = { ...listMeta(resource), sparseFields: fields.map(({ source }) => source) };
  const records = await readMatching(provider, list, { meta, limit: MAX_ROWS });
  if (!records) {
    throw new Error(
      t('An export has at most %{limit} rows. Narrow the list with a filter.', {
        limit: formatNumber(MAX_ROWS),
      }),
    );
  }
  const rows = records.map((record) =>
    fields.map((field) => exported(field, record[field.source])),
  );
  const labels = (some: PanelField[]): string[] => some.map(({ label }) => label);
  download(`${resource.pluralLabel}.csv`, toCsv([labels(fields), ...rows]), 'text/csv');
  if (refused.length > 0)
    tell(
      t('The export lacks what you may not see: %{names}', { names: labels(refused).join(', ') }),
    );
}

/** A guard on one relation must not keep the user from exporting the rest. */
async function refusedAmong(
  provider: DataProvider,
  resource: PanelResource,
  links: PanelField[],
): Promise<PanelField[]> {
  const refusals = links.map(({ source }) =>
    provider
      .getList(resource.name, {
        pagination: { page: 1, perPage: 1 },
        sort: resource.sort,
        filter: {},
        meta: { ...listMeta(resource), sparseFields: [source] },
      })
      .then(
        () => false,
        ({ status }: { status?: number }) => status === 401 || status === 403,
      ),
  );
  const isRefused = await Promise.all(refusals);
  return links.filter((_, index) => isRefused[index]);
}
