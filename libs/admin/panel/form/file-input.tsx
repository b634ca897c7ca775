// The control of a Bytes column.
import { Box, Button, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { fileToBase64 } from '../../src/data-provider/scalars.js';
import { t } from '../i18n/translate.js';
import { byteSize } from '../values/files.js';
import { problemIn, unreadable } from './codecs.js';
import { FilePicker } from './file-picker.js';
import { Group } from './group.js';
import type { BoundValue } from './use-value.js';

/** A file travels as text inside one GraphQL request. The server's own limit is usually lower. */
const MAX_BYTES = 20e6;

export function FileInput({ canClear, ...bound }: BoundValue & { canClear: boolean }): ReactNode {
  const { value, set, control } = bound;
  const hasFile = typeof value === 'string';
  const read = async (file: File): Promise<void> => {
    if (file.size > MAX_BYTES) set(unreadable(t('The file must be at most 20 MB')));
    else set(await fileToBase64(file));
  };
  return (
    <Group {...bound}>
      <Box sx={{ display: 'flex', alignItems: 'center', gap: 1 }}>
        <FilePicker control={control} label={t('Choose a file')} onFile={read} />
        <Typography variant="body2" color="text.secondary" sx={{ flex: 1 }}>
          {hasFile ? byteSize(value) : (problemIn(value) ?? t('No file'))}
        </Typography>
        {hasFile && canClear && (
          <Button size="small" onClick={() => set(null)}>
            {t('Remove')}
          </Button>
        )}
      </Box>
    </Group>
  );
}
