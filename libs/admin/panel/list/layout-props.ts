import type { ReactNode } from 'react';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';

/** What the table and the cards are given. */
export interface LayoutProps {
  records: Row[];
  fields: PanelField[];
  selectable: boolean;
  /** For records that have no page: it stands in place of the link. */
  rowAction?: (record: Row) => ReactNode;
}
