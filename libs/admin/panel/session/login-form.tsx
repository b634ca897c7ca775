import { Alert, Box, Button, TextField } from '@mui/material';
import { useState, type FormEvent, type ReactNode } from 'react';
import type { FormLogin } from '../../src/description/panel.js';
import { known, t } from '../i18n/translate.js';

interface Props {
  fields: FormLogin['fields'];
  onSubmit: (values: Record<string, string>) => Promise<void>;
}

export function LoginForm({ fields, onSubmit }: Props): ReactNode {
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const filled = [...new FormData(event.currentTarget)].filter(([, value]) => value !== '');
    setBusy(true);
    onSubmit(Object.fromEntries(filled) as Record<string, string>).catch((error: Error) => {
      setProblem(error.message);
      setBusy(false);
    });
  };
  return (
    <Box component="form" onSubmit={submit} sx={{ display: 'grid', gap: 1.5 }}>
      {problem && <Alert severity="error">{problem}</Alert>}
      {fields.map(({ name, label, secret, required }, index) => (
        <TextField
          key={name}
          {...{ name, required }}
          label={known(label)}
          type={secret ? 'password' : 'text'}
          autoComplete={secret ? 'current-password' : index === 0 ? 'username' : 'off'}
          autoFocus={index === 0}
        />
      ))}
      <Button type="submit" variant="contained" size="large" loading={isBusy}>
        {t('Log in')}
      </Button>
    </Box>
  );
}
