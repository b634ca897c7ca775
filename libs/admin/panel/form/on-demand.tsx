import { Alert, Skeleton } from '@mui/material';
import { lazy, Suspense, type FunctionComponent, type ReactNode } from 'react';
import { t } from '../i18n/translate.js';

/** A part that few pages need. If it cannot be loaded, the form around it keeps what was typed. */
export function onDemand<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const Part = lazy<FunctionComponent>(async () => ({
    default: (await load().catch(() => Missing)) as FunctionComponent,
  }));
  return (props) => (
    <Suspense fallback={<Skeleton height={72} />}>
      <Part {...props} />
    </Suspense>
  );
}

function Missing(): ReactNode {
  return (
    <Alert severity="error" sx={{ my: 1 }}>
      {t('This part of the panel could not be loaded. Reload the page.')}
    </Alert>
  );
}
