import { Alert, Skeleton } from '@mui/material';
import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import { useTell } from './use-tell.js';

/**
 * Like React's `lazy`, but the page stays if the part cannot be loaded. One with `onClose` stands over
 * the page, and is then closed with a message. Any other leaves the message in its place.
 */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let Part: ComponentType<Props> | undefined;
  return function OnDemand(props: Props): ReactNode {
    const { onClose } = props as { onClose?: () => void };
    const [outcome, setOutcome] = useState<'loaded' | 'failed'>();
    const tell = useTell();
    const failure = t('This part of the panel could not be loaded. Reload the page.');
    useEffect(() => {
      if (Part) return setOutcome('loaded');
      load().then(
        (loaded) => {
          Part = loaded;
          setOutcome('loaded');
        },
        () => {
          setOutcome('failed');
          if (onClose) tell(new Error(failure));
          onClose?.();
        },
      );
    }, []);
    if (Part) return <Part {...props} />;
    if (onClose) return null;
    if (outcome !== 'failed') return <Skeleton height={72} />;
    return (
      <Alert severity="error" sx={{ my: 1 }}>
        {failure}
      </Alert>
    );
  };
}
