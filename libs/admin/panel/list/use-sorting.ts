import { useListContext } from 'react-admin';
import type { PanelField } from '../../src/description/panel.js';
import { fieldOf, usePanel } from '../resources.js';

interface Sorting {
  direction: 'asc' | 'desc';
  isSortedBy: (field: PanelField) => boolean;
  /** The second time, it turns the order round. */
  sortBy: (field: PanelField) => void;
}

/** A relation sorts by what names its records. */
export function useSorting(): Sorting {
  const { resources } = usePanel().description;
  const { sort, setSort } = useListContext();
  const pathOf = (field: PanelField): string => {
    if (field.kind === 'column') return field.source;
    const target = resources.find(({ name }) => name === field.target)!;
    const [naming] = target.recordLabel;
    return naming && fieldOf(target, naming).sortable ? `${field.name}.${naming}` : field.source;
  };
  const isSortedBy = (field: PanelField): boolean => sort.field === pathOf(field);
  return {
    direction: sort.order === 'DESC' ? 'desc' : 'asc',
    isSortedBy,
    sortBy: (field) =>
      setSort({
        field: pathOf(field),
        order: isSortedBy(field) && sort.order === 'ASC' ? 'DESC' : 'ASC',
      }),
  };
}
