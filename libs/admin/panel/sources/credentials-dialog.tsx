import {
  Alert,
  Button,
  Dialog,
  DialogContent,
  DialogContentText,
  DialogTitle,
} from '@mui/material';
import type { ReactNode } from 'react';
import type { FormLogin } from '../../src/description/panel.js';
import type { Scheme } from '../../src/sources/binding.js';
import { valueNames } from '../../src/sources/protocol.js';
import { t } from '../i18n/translate.js';
import { LoginForm } from '../session/login-form.js';
import type { Question } from '../session/prompt.js';
import type { Session } from '../session/session.js';

interface Props {
  session: Session;
  question: Question;
}

export default function CredentialsDialog({ session, question }: Props): ReactNode {
  const { form, prompt, settings } = session;
  const { schemes } = settings.service!;
  const fields =
    form?.fields ?? schemes.flatMap((scheme) => fieldsOf(scheme, schemes.length === 1));
  const submit = async (values: Record<string, string>): Promise<void> => {
    if (form) await session.logIn(values);
    else session.keepCredentials(cleaned(values));
    prompt.close(true);
  };
  return (
    <Dialog open onClose={() => prompt.close(false)} fullWidth maxWidth="xs">
      <DialogTitle>{t('Log in to the service')}</DialogTitle>
      <DialogContent sx={{ display: 'grid', gap: 1.5 }}>
        {question === 'again' && (
          <Alert severity="error">{t('The service did not accept your credentials.')}</Alert>
        )}
        {!form && (
          <DialogContentText>
            {t('What you enter goes only to the service, and is kept until you close this tab.')}
          </DialogContentText>
        )}
        <LoginForm fields={fields} onSubmit={submit} />
        <Button onClick={() => prompt.close(false)}>{t('Cancel')}</Button>
      </DialogContent>
    </Dialog>
  );
}

function fieldsOf(scheme: Scheme, isOnly: boolean): FormLogin['fields'] {
  const labels =
    'name' in scheme
      ? [t('API key (%{name})', { name: scheme.name })]
      : scheme.kind === 'basic'
        ? [t('User name'), t('Password')]
        : [t('Token')];
  return valueNames(scheme).map((name, index) => ({
    name,
    label: labels[index]!,
    secret: name !== 'username',
    required: isOnly && index === 0,
  }));
}

/** A key is pasted with spaces around it, and a token often with its header's first word. */
function cleaned(values: Record<string, string>): Record<string, string> {
  const entries = Object.entries(values).map(([name, value]): [string, string] => {
    if (name === 'password') return [name, value];
    const text = name === 'token' ? value.trim().replace(/^Bearer\s+/i, '') : value.trim();
    if (/^(token|header:.*)$/.test(name) && /[^\x20-\x7e]/.test(text))
      throw new Error(t('A token or a key can have only ASCII characters.'));
    return [name, text];
  });
  if (entries.length === 0) throw new Error(t('Fill in one of the fields.'));
  return Object.fromEntries(entries);
}
