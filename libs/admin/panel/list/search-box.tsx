import Search from '@mui/icons-material/Search';
import { InputAdornment, TextField } from '@mui/material';
import type { ReactNode } from 'react';
import { t } from '../i18n/translate.js';

export function SearchBox(props: { value: unknown; onChange: (text: string) => void }): ReactNode {
  const icon = (
    <InputAdornment position="start">
      <Search fontSize="small" />
    </InputAdornment>
  );
  return (
    <TextField
      type="search"
      margin="none"
      placeholder={t('Search')}
      value={props.value ?? ''}
      onChange={({ target }) => props.onChange(target.value)}
      slotProps={{ input: { startAdornment: icon }, htmlInput: { 'aria-label': t('Search') } }}
      sx={{
        flex: '1 1 120px',
        maxWidth: 294,
        mr: 0.5,
        bgcolor: 'background.paper',
        borderRadius: 1,
      }}
    />
  );
}
