// What shows that a field rule keeps a value from some users.
import Lock from '@mui/icons-material/LockOutlined';
import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import type { PanelColumn } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';

const ICON = { fontSize: '1.05em', verticalAlign: '-0.15em' };

/** Follows a label. In a control's it is `silent`, so as not to become part of the control's name. */
export function RestrictedMark({ silent }: { silent?: boolean }): ReactNode {
  const title = silent ? undefined : t('Only some users may see it.');
  return <Lock titleAccess={title} sx={{ ...ICON, ml: 0.5 }} />;
}

/** The API gives null for a hidden value, so only a column that cannot be empty tells the two apart. */
export function HiddenValue({ column }: { column: PanelColumn }): ReactNode {
  const mayBeEmpty = column.nullable || (column.type === 'Json' && !column.list);
  return (
    <Box component="span" sx={{ color: 'text.secondary', fontStyle: 'italic' }}>
      <Lock sx={{ ...ICON, mr: 0.5 }} />
      {mayBeEmpty ? t('Empty or hidden') : t('Hidden')}
    </Box>
  );
}
