import { TextField, type TextFieldProps } from '@mui/material';
import { useState, type ReactNode } from 'react';
import type { PanelColumn } from '../../src/description/panel.js';
import { codecOf, problemIn } from './codecs.js';

type Props = Omit<TextFieldProps, 'value' | 'variant'> & {
  column: PanelColumn;
  value: unknown;
  onValue: (value: unknown) => void;
  isLong?: boolean;
};

const INPUT_MODES: Partial<Record<PanelColumn['type'], 'decimal'>> = {
  Float: 'decimal',
  Decimal: 'decimal',
};

/** Keeps what was typed, and hands on the value that it means. Empty text is null. */
export function TextControl({ column, value, onValue, isLong, ...props }: Props): ReactNode {
  const { type, control } = column;
  const codec = codecOf(column);
  const [typed, setTyped] = useState<{ text: string; means: string }>();
  const isCurrent = typed !== undefined && typed.means === JSON.stringify(value);
  const isBlank =
    value == null || (value === '' && type !== 'Json') || problemIn(value) !== undefined;
  const text = isCurrent ? typed.text : isBlank ? '' : codec.print(value);

  const multiline =
    type === 'Json' || control === 'textarea' || (isLong === true && control !== 'password');
  const kind =
    type === 'DateTime'
      ? (control ?? 'datetime-local')
      : type === 'String' && !multiline
        ? control
        : undefined;
  return (
    <TextField
      {...props}
      value={text}
      type={kind}
      multiline={multiline}
      minRows={multiline ? 3 : undefined}
      maxRows={multiline ? 20 : undefined}
      autoComplete={control === 'password' ? 'new-password' : 'off'}
      onChange={({ target }) => {
        const parsed = target.value === '' ? null : codec.parse(target.value);
        setTyped({ text: target.value, means: JSON.stringify(parsed) });
        onValue(parsed);
      }}
      slotProps={{
        inputLabel: type === 'DateTime' || control === 'color' ? { shrink: true } : {},
        htmlInput: {
          inputMode: INPUT_MODES[type],
          step: kind === 'datetime-local' ? 1 : undefined,
          spellCheck: type === 'String' ? undefined : false,
          style:
            type === 'Json' ? { fontFamily: 'ui-monospace, monospace', fontSize: 13 } : undefined,
        },
      }}
    />
  );
}
