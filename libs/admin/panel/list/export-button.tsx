import Download from '@mui/icons-material/Download';
import { Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { useDataProvider, useListContext } from 'react-admin';
import { t } from '../i18n/translate.js';
import { useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { exportList } from './export-list.js';

/** Exports all that the filters match, in the list's order. */
export function ExportButton(): ReactNode {
  const [resource, list] = [useResource(), useListContext()];
  const [provider, tell] = [useDataProvider(), useTell()];
  const [isBusy, setBusy] = useState(false);
  const start = (): void => {
    setBusy(true);
    void exportList(provider, resource, list, tell)
      .catch((error: Error) => tell(error))
      .finally(() => setBusy(false));
  };
  return (
    <Button onClick={start} startIcon={<Download />} loading={isBusy} disabled={!list.data?.length}>
      {t('Export')}
    </Button>
  );
}
