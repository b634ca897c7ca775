import { Box, Typography } from '@mui/material';
import { Fragment, type ReactNode } from 'react';
import { RecordContextProvider } from 'react-admin';
import type { Values } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { RestrictedMark } from '../values/restricted.js';
import { Value } from '../values/value.js';

const GRID = {
  m: 0,
  display: 'grid',
  columnGap: 3,
  rowGap: { xs: 0, sm: 1.5 },
  gridTemplateColumns: { xs: '100%', sm: '180px minmax(0, 1fr)' },
};

export function FieldList({ fields, record }: { fields: PanelField[]; record: Values }): ReactNode {
  return (
    <Box component="dl" sx={GRID}>
      {fields.map((field) => (
        <Fragment key={field.source}>
          <Typography
            component="dt"
            variant="body2"
            color="text.secondary"
            title={field.description}
            sx={{ overflowWrap: 'anywhere' }}
          >
            {field.label}
            {field.kind === 'column' && field.restricted && <RestrictedMark />}
          </Typography>
          <Typography
            component="dd"
            variant="body2"
            sx={{ mb: { xs: 1.5, sm: 0 }, overflowWrap: 'anywhere' }}
          >
            <RecordContextProvider value={record}>
              <Value field={field} value={record[field.source]} />
            </RecordContextProvider>
          </Typography>
        </Fragment>
      ))}
    </Box>
  );
}
