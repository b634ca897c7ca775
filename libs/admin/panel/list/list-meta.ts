import type { ListMeta } from '../../src/data-provider/list-methods.js';
import type { PanelResource } from '../../src/description/panel.js';

/** What each read of a list page passes, so that its rows, total, export and selection agree. */
export function listMeta({ countsApart, searchedColumns }: PanelResource): ListMeta {
  return {
    ...(countsApart && { total: false }),
    ...(searchedColumns && { searchRelations: true }),
  };
}
