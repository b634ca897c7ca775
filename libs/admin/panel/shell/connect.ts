// What react-admin needs to reach the API.
import { QueryClient } from '@tanstack/react-query';
import { createClient } from 'graphql-ws';
import { localStorageStore, type Admin, type AuthProvider, type DataProvider } from 'react-admin';
import { providerFor } from '../../src/data-provider/provider-for.js';
import type { PanelDescription } from '../../src/description/panel.js';
import type { Session } from '../session/session.js';
import { fetchFor, withBindings } from '../sources/on-demand.js';

export function connect(
  session: Session,
  description: PanelDescription,
): Parameters<typeof Admin>[0] {
  const { graphqlUrl: url, subscriptionsUrl, descriptionUrl, login, service } = session.settings;
  const queryClient = new QueryClient({
    defaultOptions: {
      queries: {
        // Or a page would wait with no word for as long as the browser is offline.
        networkMode: 'always',
        // A refusal will be the same the next time.
        retry: (count, error) => count < 1 && (error as { status?: number }).status === 503,
      },
      mutations: { networkMode: 'always' },
    },
  });
  const client =
    subscriptionsUrl &&
    createClient({
      url: new URL(subscriptionsUrl, location.href).href.replace(/^http/, 'ws'),
      connectionParams: session.headers,
    });
  const own: DataProvider = providerFor(
    {
      url,
      headers: session.headers,
      fetch: service && fetchFor(session),
      live: client ? { client, queryClient } : undefined,
    },
    () => Promise.resolve(description),
  );
  const dataProvider = description.bindings?.length ? withBindings(own, session, description) : own;
  const done = (): Promise<void> => Promise.resolve();
  const authProvider: AuthProvider = {
    login: done,
    checkAuth: done,
    logout: () => session.logOut().then(() => false as const),
    checkError({ status }: { status?: number }) {
      if (status !== 401 || !login) return done();
      // The page is left only if the session is really over, and not for one action's refusal.
      return session.open().then((opening) => {
        if ('description' in opening) return;
        session.forgetToken();
        location.reload();
      });
    },
  };
  return {
    dataProvider,
    authProvider,
    queryClient,
    store: localStorageStore('1', descriptionUrl + (service?.fingerprint ?? '')),
  };
}
