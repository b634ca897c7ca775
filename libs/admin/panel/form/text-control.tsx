import { TextField, type TextFieldProps } from '@mui/material';
import { useState, type ReactNode, type SyntheticEvent } from 'react';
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

/** A one-line control would drop the line breaks of a value that has some. */
export function isLongText(value: unknown): boolean {
  return typeof value === 'string' && (/[\r\n]/.test(value) || value.length > 120);
}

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
      ? column.isTime
        ? 'time'
        : (control ?? 'datetime-local')
      : type === 'String' && !multiline
        ? control
        : undefined;
  // A date that is half filled in has no text, and must not pass for an empty one.
  const read = ({ target }: SyntheticEvent): void => {
    const { value: entered, validity } = target as HTMLInputElement;
    const parsed = entered === '' && !validity.badInput ? null : codec.parse(entered);
    setTyped({ text: entered, means: JSON.stringify(parsed) });
    onValue(parsed);
  };
  // Between those two the browser reports no change.
  const recheck = (event: SyntheticEvent): void => {
    const { value: entered, validity } = event.target as HTMLInputElement;
    if (entered === '' && validity.badInput !== (problemIn(value) !== undefined)) read(event);
  };
  return (
    <TextField
      {...props}
      value={text}
      type={kind}
      multiline={multiline}
      minRows={multiline ? 3 : undefined}
      maxRows={multiline ? 20 : undefined}
      autoComplete={control === 'password' ? 'new-password' : 'off'}
      onChange={read}
      slotProps={{
        inputLabel: type === 'DateTime' || control === 'color' ? { shrink: true } : {},
        htmlInput: {
          ...(type === 'DateTime' && { onKeyUp: recheck, onBlur: recheck }),
          inputMode: INPUT_MODES[type],
          step: kind === 'datetime-local' || kind === 'time' ? 1 : undefined,
          spellCheck: type === 'String' ? undefined : false,
          style:
            type === 'Json' ? { fontFamily: 'ui-monospace, monospace', fontSize: 13 } : undefined,
        },
      }}
    />
  );
}
