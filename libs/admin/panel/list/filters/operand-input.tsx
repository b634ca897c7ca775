// The control for a condition's value.
import { Autocomplete, MenuItem, TextField } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { t } from '../../i18n/translate.js';
import type { Operand } from './conditions.js';
import type { OperandProps } from './operand-props.js';
import { RelationOperand } from './relation-operand.js';

const INPUT_TYPES: Partial<Record<Operand['kind'], string>> = {
  day: 'date',
  time: 'time',
  moment: 'datetime-local',
};

export function OperandInput(props: OperandProps): ReactNode {
  const { label, operand, value, onChange } = props;
  const { kind } = operand;
  if (kind === 'relation') return <RelationOperand {...props} target={operand.target} />;
  if (kind === 'choice' || kind === 'boolean') return <ChoiceOperand {...props} />;
  if (kind === 'json') return <JsonOperand {...props} />;
  if (operand.many) return <ListOperand {...props} />;
  return (
    <TextField
      label={label}
      type={kind === 'number' ? kind : INPUT_TYPES[kind]}
      value={value ?? ''}
      autoComplete="off"
      onChange={({ target }) => onChange(entered(operand, target.value), true)}
      slotProps={{ inputLabel: labelProps(operand), htmlInput: { step: stepOf(operand) } }}
    />
  );
}

const labelProps = ({ kind }: Operand): object => (INPUT_TYPES[kind] ? { shrink: true } : {});
const stepOf = ({ kind }: Operand): string | undefined => (kind === 'number' ? 'any' : undefined);

/** "1.0" stays text, or it could not be typed on the way to "1.05". */
function entered({ kind }: Operand, text: string): unknown {
  return kind === 'number' && String(Number(text)) === text ? Number(text) : text;
}

function ListOperand({ label, operand, value, onChange }: OperandProps): ReactNode {
  return (
    <Autocomplete
      multiple
      freeSolo
      autoSelect
      disableClearable
      size="small"
      options={[]}
      value={((value ?? []) as unknown[]).map(String)}
      onChange={(_, texts) => onChange(texts.map((text) => entered(operand, text)))}
      renderInput={({ InputLabelProps, ...params }) => (
        <TextField
          {...params}
          label={label}
          type={INPUT_TYPES[operand.kind]}
          placeholder={t('Enter after each')}
          slotProps={{ inputLabel: { ...InputLabelProps, ...labelProps(operand) } }}
        />
      )}
    />
  );
}

function ChoiceOperand({ label, operand, value, onChange }: OperandProps): ReactNode {
  const { many } = operand;
  const given = [value ?? []].flat().map(String);
  // One that the enum no longer has must be seen, to be taken away.
  const choices =
    operand.kind === 'choice'
      ? [...new Set([...operand.values, ...given])].filter(Boolean).map((name) => [name, name])
      : [
          ['true', t('Yes')],
          ['false', t('No')],
        ];
  const meant = (text: string): unknown =>
    operand.kind === 'boolean' && text ? text === 'true' : text;
  return (
    <TextField
      select
      label={label}
      value={many ? given : (given[0] ?? '')}
      onChange={({ target }) =>
        onChange(many ? [target.value].flat().map(meant) : meant(target.value))
      }
      slotProps={{ select: { multiple: many } }}
    >
      {!many && (
        <MenuItem value="">
          <em>{t('Any')}</em>
        </MenuItem>
      )}
      {choices.map(([choice, name]) => (
        <MenuItem key={choice} value={choice}>
          {name}
        </MenuItem>
      ))}
    </TextField>
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function JsonOperand({ label, value, onChange }: OperandProps): ReactNode {
  const [typed, setTyped] = useState('');
  const printed = JSON.stringify(value) as string | undefined;
  const text = JSON.stringify(parseJson(typed)) === printed ? typed : (printed ?? '');
  const isInvalid = text !== '' && value === undefined;
  return (
    <TextField
      label={label}
      value={text}
      error={isInvalid}
      helperText={isInvalid && t('Must be JSON, with text in quotes')}
      autoComplete="off"
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(parseJson(target.value), true);
      }}
    />
  );
}
