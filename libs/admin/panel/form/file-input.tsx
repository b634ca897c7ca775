import Upload from '@mui/icons-material/Upload';
import { Box, Button, Typography } from '@mui/material';
import { useRef, type ReactNode } from 'react';
import { fileToBase64 } from '../../src/data-provider/scalars.js';
import { byteSize } from '../values/files.js';
import { problemIn, type Unreadable } from './codecs.js';
import { Group } from './group.js';
import type { BoundValue } from './use-value.js';

/** A file travels as text inside one GraphQL request. The server's own limit is usually lower. */
const MAX_BYTES = 20e6;
const TOO_LARGE: Unreadable = { unreadable$: 'The file must be at most 20 MB' };

export function FileInput({
  value,
  set,
  control,
  canClear,
}: BoundValue & { canClear: boolean }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const hasFile = typeof value === 'string';
  const read = async (file: File | undefined): Promise<void> => {
    if (file) set(file.size > MAX_BYTES ? TOO_LARGE : await fileToBase64(file));
    picker.current!.value = '';
  };
  return (
    <Group {...control}>
      <Box sx={{ display: 'flex', alignItems: 'center', gap: 1 }}>
        <input
          ref={picker}
          type="file"
          hidden
          name={control.name}
          onChange={({ target }) => void read(target.files?.[0])}
        />
        <Button
          size="small"
          ref={control.inputRef}
          startIcon={<Upload />}
          onClick={() => picker.current!.click()}
        >
          Choose a file
        </Button>
        <Typography variant="body2" color="text.secondary" sx={{ flex: 1 }}>
          {hasFile ? byteSize(value) : (problemIn(value) ?? 'No file')}
        </Typography>
        {hasFile && canClear && (
          <Button size="small" onClick={() => set(null)}>
            Remove
          </Button>
        )}
      </Box>
    </Group>
  );
}
