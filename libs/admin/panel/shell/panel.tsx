import { QueryClient } from '@tanstack/react-query';
import { createClient } from 'graphql-ws';
import { useMemo, type ReactNode } from 'react';
import {
  Admin,
  localStorageStore,
  Resource,
  type AuthProvider,
  type DataProvider,
} from 'react-admin';
import { providerFor } from '../../src/data-provider/provider-for.js';
import type { PanelDescription } from '../../src/description/panel.js';
import { CreatePage, EditPage } from '../form/form-pages.js';
import { ListPage } from '../list/list-page.js';
import { can, PanelContext, recordName } from '../resources.js';
import type { Session } from '../session/session.js';
import { ShowPage } from '../show/show-page.js';
import { Layout } from './layout.js';
import { Router } from './router.js';
import { darkTheme, lightTheme } from './themes.js';

interface Props {
  session: Session;
  description: PanelDescription;
}

export function Panel({ session, description }: Props): ReactNode {
  const services = useMemo(() => connect({ session, description }), [session, description]);
  const context = useMemo(() => ({ session, description }), [session, description]);
  return (
    <PanelContext.Provider value={context}>
      <Router>
        <Admin
          {...services}
          {...{ lightTheme, darkTheme }}
          title={session.settings.title}
          layout={Layout}
          loginPage={false}
          disableTelemetry
        >
          {description.resources
            .filter((resource) => can(resource, 'list'))
            .map((resource) => (
              <Resource
                key={resource.name}
                name={resource.name}
                options={{ label: resource.pluralLabel }}
                recordRepresentation={(record: Record<string, unknown>) =>
                  recordName(resource, record)
                }
                list={<ListPage key={resource.name} />}
                show={can(resource, 'show') ? <ShowPage key={resource.name} /> : undefined}
                edit={can(resource, 'edit') ? <EditPage key={resource.name} /> : undefined}
                create={can(resource, 'create') ? <CreatePage key={resource.name} /> : undefined}
              />
            ))}
        </Admin>
      </Router>
    </PanelContext.Provider>
  );
}

function connect({ session, description }: Props): Parameters<typeof Admin>[0] {
  const { graphqlUrl: url, subscriptionsUrl, descriptionUrl, login } = session.settings;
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
  const dataProvider: DataProvider = providerFor(
    { url, headers: session.headers, live: client ? { client, queryClient } : undefined },
    () => Promise.resolve(description),
  );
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
  return { dataProvider, authProvider, queryClient, store: localStorageStore('1', descriptionUrl) };
}
