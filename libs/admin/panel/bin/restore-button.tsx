import Restore from '@mui/icons-material/Restore';
import { Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { useListContext, useRefresh } from 'react-admin';
import type { Identifier, Row } from '../../src/data-provider/methods.js';
import { t } from '../i18n/translate.js';
import { shortfallOf, translated } from '../list/bulk-words.js';
import { useListProvider } from '../list/use-list-provider.js';
import { useTell } from '../shell/use-tell.js';

export function RestoreButton({ ids, what }: { ids: Identifier[]; what: string }): ReactNode {
  const { resource, selectedIds, onSelect } = useListContext<Row>();
  const [provider, refresh, tell] = [useListProvider(), useRefresh(), useTell()];
  const [isBusy, setBusy] = useState(false);
  const unselect = (): void => {
    const restored = new Set(ids);
    onSelect(selectedIds.filter((id) => !restored.has(id)));
  };
  const restore = async (): Promise<void> => {
    setBusy(true);
    try {
      await provider.restoreMany(resource, { ids });
      tell(t('Restored %{what}.', { what }));
      unselect();
    } catch (error) {
      tell(translated(error as Error));
      if (shortfallOf(error)) unselect();
    }
    setBusy(false);
    refresh();
  };
  return (
    <Button
      size="small"
      startIcon={<Restore />}
      aria-label={t('Restore %{what}', { what })}
      loading={isBusy}
      onClick={() => void restore()}
    >
      {t('Restore')}
    </Button>
  );
}
