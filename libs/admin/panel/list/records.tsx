import { Box, useMediaQuery } from '@mui/material';
import type { ReactNode } from 'react';
import { Pagination, useListContext } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { fieldOf, useResource } from '../resources.js';
import { Loading } from '../shell/page-parts.js';
import type { LayoutProps } from './layout-props.js';
import { RecordCards } from './record-cards.js';
import { RecordTable } from './record-table.js';
import { SelectionBar } from './selection.js';

interface Props extends Pick<LayoutProps, 'rowAction'> {
  columns: string[];
  empty: ReactNode;
  /** Shown while records are selected. Without them, none can be. */
  bulkActions?: ReactNode;
}

/** The records of the list context: a table, or cards on a phone. */
export function Records({ columns, empty, bulkActions, rowAction }: Props): ReactNode {
  const resource = useResource();
  const isPhone = useMediaQuery((theme) => theme.breakpoints.down('sm'), { noSsr: true });
  const { data, isPlaceholderData } = useListContext<Row>();
  if (!data) return <Loading />;
  if (data.length === 0) return empty;

  const Layout = isPhone ? RecordCards : RecordTable;
  return (
    <>
      <Box aria-busy={isPlaceholderData} sx={{ opacity: isPlaceholderData ? 0.6 : 1 }}>
        <Layout
          records={data}
          fields={columns.map((source) => fieldOf(resource, source))}
          rowAction={rowAction}
          selectable={Boolean(bulkActions)}
        />
      </Box>
      {bulkActions && <SelectionBar>{bulkActions}</SelectionBar>}
      <Pagination rowsPerPageOptions={[10, 25, 50, 100]} />
    </>
  );
}
