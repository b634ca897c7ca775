import Download from '@mui/icons-material/Download';
import { Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { useDataProvider, useListContext } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { shownFields, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { download } from '../values/files.js';
import { toCsv } from './csv.js';

/** The file is put together in the browser's memory. */
const MAX_ROWS = 100_000;

/** Exports all that the filters match, in the list's order. */
export function ExportButton(): ReactNode {
  const resource = useResource();
  const provider = useDataProvider();
  const tell = useTell();
  const list = useListContext();
  const { data, total = 0, sort } = list;
  const filter = list.filterValues as object;
  const [isBusy, setBusy] = useState(false);

  const run = async (): Promise<void> => {
    const tooMany = new Error(
      `An export has at most ${MAX_ROWS.toLocaleString()} rows. Narrow the list with a filter.`,
    );
    if (total > MAX_ROWS) throw tooMany;
    const fields = shownFields(resource).filter(
      (field) => field.kind === 'relation' || field.control !== 'password',
    );
    const { data: records } = await provider.getList<Row>(resource.name, {
      sort,
      filter,
      pagination: { page: 1, perPage: MAX_ROWS + 1 },
      meta: { sparseFields: fields.map(({ source }) => source) },
    });
    if (records.length > MAX_ROWS) throw tooMany;
    const rows = records.map((record) => fields.map(({ source }) => record[source]));
    download(
      `${resource.pluralLabel}.csv`,
      toCsv([fields.map(({ label }) => label), ...rows]),
      'text/csv',
    );
  };
  const start = (): void => {
    setBusy(true);
    void run()
      .catch((error: Error) => tell(error))
      .finally(() => setBusy(false));
  };
  return (
    <Button onClick={start} startIcon={<Download />} loading={isBusy} disabled={!data?.length}>
      Export
    </Button>
  );
}
