import { useMutation } from '@tanstack/react-query';
import type { FormEvent, ReactElement } from 'react';
import { Field } from './field';

export interface Session {
  token: string;
  userId: number;
}

/** The route is the app's own, so it has no generated hook. */
async function logIn(form: FormData): Promise<Session> {
  const response = await fetch('/login', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({
      emailAddress: form.get('emailAddress'),
      password: form.get('password'),
    }),
  });
  const body = (await response.json()) as Session & { message?: string };
  if (!response.ok) throw new Error(body.message);
  return body;
}

export function LoginForm({ onLogin }: { onLogin: (session: Session) => void }): ReactElement {
  const login = useMutation({ mutationFn: logIn, onSuccess: onLogin });
  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    login.mutate(new FormData(event.currentTarget));
  }

  return (
    <form aria-label="Log in" onSubmit={submit}>
      <h2>Log in to write</h2>
      <Field label="Email address">
        <input name="emailAddress" type="email" autoComplete="username" required />
      </Field>
      <Field label="Password">
        <input name="password" type="password" autoComplete="current-password" required />
      </Field>
      {login.error && <p role="alert">{login.error.message}</p>}
      <div className="row">
        <button disabled={login.isPending}>Log in</button>
      </div>
    </form>
  );
}
