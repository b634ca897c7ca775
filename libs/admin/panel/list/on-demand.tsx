import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import { useTell } from '../shell/use-tell.js';

/** Like React's `lazy`, but a part that fails to load is told of, and the list stays. */
export function onDemand<Props extends { onClose: () => void }>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  return function OnDemand(props: Props): ReactNode {
    const [Part, setPart] = useState<ComponentType<Props>>();
    const tell = useTell();
    useEffect(() => {
      load().then(
        (loaded) => setPart(() => loaded),
        () => {
          tell(new Error(t('This part of the panel could not be loaded. Reload the page.')));
          props.onClose();
        },
      );
    }, []);
    return Part && <Part {...props} />;
  };
}
