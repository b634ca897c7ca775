// Says what a delete takes along, and what stands in its way.
import { Alert, Box, Typography } from '@mui/material';
import { useEffect, useState, type ReactNode } from 'react';
import { useDataProvider } from 'react-admin';
import type { Identifier } from '../../src/data-provider/methods.js';
import { formatNumber, t } from '../i18n/translate.js';
import { usePanel, useResource } from '../resources.js';
import type { Counts, Tally } from './count-dependents.js';

type Found = Counts | 'counting' | 'unknown' | 'none';

/** A count that takes longer is given up, so that it cannot keep anyone from deleting. */
const PATIENCE = 10_000;

export function useConsequences(ids: Identifier[]): Found {
  const [resource, provider] = [useResource(), useDataProvider()];
  const { resources } = usePanel().description;
  const isNeeded = !resource.softDelete && Boolean(resource.dependents?.length);
  const [found, setFound] = useState<Found>(isNeeded ? 'counting' : 'none');
  // Once: the selection cannot change behind the dialog.
  useEffect(() => {
    if (!isNeeded) return;
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), PATIENCE);
    import('./count-dependents.js')
      .then(({ countDependents }) =>
        countDependents({ provider, resources, signal: controller.signal }, resource, ids),
      )
      .then(setFound, () => setFound('unknown'));
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, []);
  return found;
}

export function Consequences({ found }: { found: Found }): ReactNode {
  if (found === 'none') return null;
  if (found === 'counting') return <Note>{t('Counting related records…')}</Note>;
  if (found === 'unknown')
    return <Note>{t('Related records may go too, and could not be counted.')}</Note>;
  const { cascade, restrict, passesBin } = found;
  const sure = (tallies: Tally[]): Tally[] => tallies.filter(({ count }) => count > 0);
  const unsure = (tallies: Tally[]): Tally[] => tallies.filter(({ count }) => count === 0);
  return (
    <>
      <Tallies severity="error" tallies={sure(restrict)}>
        {t('These records will stop the delete. Delete or change them first:')}
      </Tallies>
      <Tallies severity="warning" tallies={sure(cascade)}>
        {t('These records will be deleted too:')}
      </Tallies>
      <Tallies severity="warning" tallies={unsure(cascade)}>
        {t('These could not be counted, and may be deleted too:')}
      </Tallies>
      <Tallies severity="info" tallies={unsure(restrict)}>
        {t('These could not be counted, and may stop the delete:')}
      </Tallies>
      <Note>
        {passesBin
          ? t('Related records that you may not see, or that are in the bin, are not counted.')
          : t('Related records that you may not see are not counted.')}
      </Note>
    </>
  );
}

function Note({ children }: { children: string }): ReactNode {
  return (
    <Typography role="status" variant="body2" color="text.secondary" sx={{ mt: 1.5 }}>
      {children}
    </Typography>
  );
}

interface TalliesProps {
  severity: 'error' | 'warning' | 'info';
  tallies: Tally[];
  children: string;
}

function Tallies({ severity, tallies, children }: TalliesProps): ReactNode {
  if (tallies.length === 0) return null;
  return (
    <Alert severity={severity} sx={{ mt: 1.5, overflowWrap: 'anywhere' }}>
      {children}
      <Box component="ul" sx={{ m: 0, mt: 0.5, pl: 2.5, fontWeight: 600 }}>
        {tallies
          .map(inWords)
          .sort()
          .map((line, index) => (
            <li key={index}>{line}</li>
          ))}
      </Box>
    </Alert>
  );
}

function inWords({ resource, count, isExact }: Tally): string {
  const records = resource?.pluralLabel ?? t('Records that the panel does not show');
  const values = { records, number: formatNumber(count) };
  if (count === 0) return records;
  return isExact ? t('%{records}: %{number}', values) : t('%{records}: at least %{number}', values);
}
