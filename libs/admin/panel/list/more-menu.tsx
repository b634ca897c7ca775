import DeleteOutline from '@mui/icons-material/DeleteOutline';
import MoreVert from '@mui/icons-material/MoreVert';
import Upload from '@mui/icons-material/Upload';
import { IconButton, Menu, MenuItem, Tooltip } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { LinkBase } from 'react-admin';
import { t } from '../i18n/translate.js';
import { useResource } from '../resources.js';
import { onDemand } from '../shell/on-demand.js';

const ImportDialog = onDemand(
  async () => (await import('../import/import-dialog.js')).ImportDialog,
);

/** The bin is in the query, since any path under the model could be a record's id. */
export const BIN_QUERY = '?bin';

export function MoreMenu(): ReactNode {
  const { name, bulkCreate, restore } = useResource();
  const [anchor, setAnchor] = useState<HTMLElement>();
  const [isImporting, setImporting] = useState(false);
  const close = (): void => setAnchor(undefined);
  if (!bulkCreate && !restore) return null;
  return (
    <>
      <Tooltip title={t('More')}>
        <IconButton aria-haspopup="menu" onClick={({ currentTarget }) => setAnchor(currentTarget)}>
          <MoreVert />
        </IconButton>
      </Tooltip>
      <Menu open={Boolean(anchor)} anchorEl={anchor} onClose={close}>
        {bulkCreate && (
          <MenuItem onClick={() => (close(), setImporting(true))} sx={{ gap: 1.5 }}>
            <Upload fontSize="small" color="action" />
            {t('Import from CSV')}
          </MenuItem>
        )}
        {restore && (
          <MenuItem component={LinkBase} to={`/${name}${BIN_QUERY}`} sx={{ gap: 1.5 }}>
            <DeleteOutline fontSize="small" color="action" />
            {t('Bin')}
          </MenuItem>
        )}
      </Menu>
      {isImporting && <ImportDialog onClose={() => setImporting(false)} />}
    </>
  );
}
