import { useEffect, useRef, useState } from 'react';
import { useLocation } from 'react-admin';
import { useResource } from '../../resources.js';
import { useListQuery, withoutStale, type ListQuery } from './list-query.js';

export interface Filters extends ListQuery {
  /** What is being typed waits for a pause. */
  change: (changes: Partial<ListQuery>, isTyped?: boolean) => void;
  clear: () => void;
  /** The address has filters or an order that no longer exist, and is about to lose them. */
  isStale: boolean;
  /** The keys of those filters, until the next change. */
  dropped: string[];
}

const PAUSE_MS = 300;

/** The filters as the user has them, which may be ahead of the address. */
export function useFilters(): Filters {
  const resource = useResource();
  const [applied, go] = useListQuery();
  const [draft, setDraft] = useState<Omit<ListQuery, 'sort'>>();
  const [dropped, setDropped] = useState<string[]>([]);
  const timer = useRef<number>();
  const latest = useRef({ applied, go });
  latest.current = { applied, go };

  const { key: visit } = useLocation();
  const cleaned = withoutStale(resource, applied);
  const isStale = cleaned.dropped.length > 0 || cleaned.query.sort !== applied.sort;
  useEffect(() => {
    if (timer.current === undefined) setDraft(undefined);
    if (!isStale) return;
    setDropped(cleaned.dropped);
    // After react-admin's own effect, which writes the stored filters into an empty address.
    const later = setTimeout(() => go(cleaned.query, true));
    return () => clearTimeout(later);
  }, [visit, isStale]);
  useEffect(() => () => clearTimeout(timer.current), []);

  const current = { ...cleaned.query, ...draft };
  const change: Filters['change'] = (changes, isTyped) => {
    const { filter, shown } = { ...current, ...changes };
    const apply = (): void => {
      timer.current = undefined;
      latest.current.go({ filter, shown, sort: changes.sort ?? latest.current.applied.sort });
    };
    clearTimeout(timer.current);
    setDraft({ filter, shown });
    setDropped([]);
    if (isTyped) timer.current = window.setTimeout(apply, PAUSE_MS);
    else apply();
  };
  return { ...current, change, clear: () => change({ filter: {}, shown: [] }), isStale, dropped };
}
