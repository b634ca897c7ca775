import { useDataProvider, type DataProvider } from 'react-admin';
import type { ListMethods } from '../../src/data-provider/list-methods.js';

export type ListProvider = DataProvider & ListMethods;

/** A method beyond react-admin's may be called only where the resource's `ListFacts` say so. */
export function useListProvider(): ListProvider {
  return useDataProvider<ListProvider>();
}
