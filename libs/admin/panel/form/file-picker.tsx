import Upload from '@mui/icons-material/Upload';
import { Button } from '@mui/material';
import { useRef, type ReactNode } from 'react';
import type { BoundValue } from './use-value.js';

interface Props {
  control: BoundValue['control'];
  label: string;
  accept?: string;
  onFile: (file: File) => Promise<void>;
}

export function FilePicker({ control, label, accept, onFile }: Props): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <input
        ref={picker}
        type="file"
        hidden
        name={control.name}
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Or the same file could not be chosen again.
          target.value = '';
          if (file) void onFile(file);
        }}
      />
      <Button
        size="small"
        ref={control.inputRef}
        startIcon={<Upload />}
        onClick={() => picker.current!.click()}
      >
        {label}
      </Button>
    </>
  );
}
