import { useMemo, useSyncExternalStore } from 'react';
import { t } from '../i18n/translate.js';
import { usePanel, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';

function subscribe(listener: () => void): () => void {
  addEventListener('storage', listener);
  return () => removeEventListener('storage', listener);
}

function parseList(text: string | null): unknown[] {
  try {
    const value: unknown = JSON.parse(text ?? '');
    return Array.isArray(value) ? value : [];
  } catch {
    return [];
  }
}

/**
 * A list that this browser keeps for the page's model. An older version of the app may have written its items.
 * It is not in react-admin's store, which logging out empties.
 */
export function useKept(topic: string): [unknown[], (items: unknown[]) => void] {
  const { descriptionUrl } = usePanel().session.settings;
  const key = `prisma-nestjs ${topic} ${descriptionUrl} ${useResource().name}`;
  const text = useSyncExternalStore(subscribe, () => localStorage.getItem(key));
  const tell = useTell();
  const keep = (items: unknown[]): void => {
    try {
      if (items.length > 0) localStorage.setItem(key, JSON.stringify(items));
      else localStorage.removeItem(key);
    } catch {
      tell(new Error(t('The browser has no room to keep this.')));
    }
    // The browser tells only the other tabs.
    dispatchEvent(new Event('storage'));
  };
  return [useMemo(() => parseList(text), [text]), keep];
}
