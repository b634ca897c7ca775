import { Box, Checkbox, FormControlLabel, MenuItem, TextField } from '@mui/material';
import type { ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import type { Choices, Problem } from './read-rows.js';

interface Props {
  problems: Problem[];
  choices: Choices;
  onChange: (choices: Choices) => void;
}

/** Asks only what the file leaves open. */
export function Questions({ problems, choices, onChange }: Props): ReactNode {
  const isOpen = (name: keyof Choices): boolean =>
    name in choices || problems.some(({ asks }) => asks === name);
  const select = (
    name: 'mark' | 'order',
    label: string,
    options: Record<string, string>,
  ): ReactNode =>
    isOpen(name) && (
      <TextField
        select
        label={label}
        value={choices[name] ?? ''}
        onChange={({ target }) => onChange({ ...choices, [name]: target.value })}
        sx={{ width: 240 }}
      >
        {Object.entries(options).map(([value, text]) => (
          <MenuItem key={value} value={value}>
            {text}
          </MenuItem>
        ))}
      </TextField>
    );
  return (
    <Box sx={{ display: 'flex', flexWrap: 'wrap', columnGap: 2, '&:empty': { display: 'none' } }}>
      {select('mark', t('Decimal mark'), { '.': t('Point: 1,234.5'), ',': t('Comma: 1.234,5') })}
      {select('order', t('Order of dates'), {
        day: t('Day first: 31/12/2024'),
        month: t('Month first: 12/31/2024'),
      })}
      {isOpen('blanks') && (
        <FormControlLabel
          label={t('Let required text be blank')}
          control={
            <Checkbox
              checked={choices.blanks ?? false}
              onChange={(_, blanks) => onChange({ ...choices, blanks })}
            />
          }
        />
      )}
    </Box>
  );
}
