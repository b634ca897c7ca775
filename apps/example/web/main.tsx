import { StrictMode, useState, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { ApiProvider } from './api';
import { LoginForm, type Session } from './login-form';
import { PostForm } from './post-form';
import { PostList } from './post-list';

function Journal(): ReactElement {
  const [session, setSession] = useState<Session>();
  return (
    <ApiProvider url="" headers={{ Authorization: session && `Bearer ${session.token}` }}>
      <header>
        <h1>Allotment journal</h1>
        <nav className="row">
          <a href="/docs">REST API</a>
          <a href="/graphql">GraphQL</a>
          {session && <button onClick={() => setSession(undefined)}>Log out</button>}
        </nav>
      </header>
      <main key={session?.userId}>
        {session ? <PostForm /> : <LoginForm onLogin={setSession} />}
        <PostList userId={session?.userId} />
      </main>
    </ApiProvider>
  );
}

createRoot(document.getElementById('page')!).render(
  <StrictMode>
    <Journal />
  </StrictMode>,
);
