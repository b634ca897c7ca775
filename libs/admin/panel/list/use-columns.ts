import { useMemo } from 'react';
import { shownFields, useResource } from '../resources.js';
import { useKept } from './use-kept.js';

interface Columns {
  /** In their order. */
  shown: string[];
  available: string[];
  /** With none, the model's own come back. */
  choose: (columns: string[]) => void;
}

export function useColumns(): Columns {
  const resource = useResource();
  const [kept, choose] = useKept('columns');
  const columns = useMemo(() => {
    const { listColumns } = resource;
    const sources = shownFields(resource).map(({ source }) => source);
    const available = [...new Set([...listColumns, ...sources])];
    const chosen = [...new Set(kept as string[])].filter((source) => available.includes(source));
    return { shown: chosen.length > 0 ? chosen : listColumns, available };
  }, [resource, kept]);
  return { ...columns, choose };
}
