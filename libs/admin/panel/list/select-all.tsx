import { Button, Typography } from '@mui/material';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useDataProvider, useListContext } from 'react-admin';
import type { ListMeta } from '../../src/data-provider/list-methods.js';
import { formatNumber, t } from '../i18n/translate.js';
import { useTell } from '../shell/use-tell.js';
import { readMatching } from './read-matching.js';

/** Their ids are kept in the browser, and some bulk actions take a request for each. */
const MAX_SELECTED = 5000;

/** The first of a selection's buttons, which widen or end it. */
export function SelectionButtons({ meta }: { meta: ListMeta }): ReactNode {
  const { onUnselectItems } = useListContext();
  return (
    <>
      <SelectAll meta={meta} />
      <Button size="small" color="inherit" onClick={() => onUnselectItems()} sx={{ mr: 'auto' }}>
        {t('Clear')}
      </Button>
    </>
  );
}

/** Selects the records that match now, by their ids, so that none which is added later is acted on unseen. */
function SelectAll({ meta }: { meta: ListMeta }): ReactNode {
  const [list, provider, tell] = [useListContext(), useDataProvider(), useTell()];
  const { total, selectedIds, hasNextPage, hasPreviousPage, isPlaceholderData } = list;
  const [isBusy, setBusy] = useState(false);
  const [found, setFound] = useState<number>();
  const reading = useRef<AbortController>();
  useEffect(() => () => reading.current?.abort(), [JSON.stringify(list.filterValues)]);

  const select = async (): Promise<void> => {
    const { signal } = (reading.current = new AbortController());
    setBusy(true);
    try {
      const wanted = { meta: { ...meta, sparseFields: [] }, limit: MAX_SELECTED, signal };
      const records = await readMatching(provider, list, wanted);
      if (signal.aborted) return;
      setFound(records?.length ?? Infinity);
      if (records) list.onSelect(records.map(({ id }) => id));
    } catch (error) {
      if (!signal.aborted) tell(error as Error);
    } finally {
      setBusy(false);
    }
  };
  if (found === Infinity) {
    return (
      <Typography role="alert" variant="body2" color="error" sx={{ mr: 1 }}>
        {t('At most %{limit} records can be selected. Narrow the list with a filter.', {
          limit: formatNumber(MAX_SELECTED),
        })}
      </Typography>
    );
  }
  const isAll = selectedIds.length >= (total ?? found ?? Infinity);
  if (isAll || !(hasNextPage || hasPreviousPage)) return null;
  return (
    <Button
      size="small"
      loading={isBusy}
      disabled={isPlaceholderData}
      onClick={() => void select()}
    >
      {total === undefined
        ? t('Select all that match')
        : t('Select all %{total}', { total: formatNumber(total) })}
    </Button>
  );
}
