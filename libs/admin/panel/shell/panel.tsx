import { useMemo, type ReactNode } from 'react';
import { Admin, CustomRoutes, Resource } from 'react-admin';
import { Route } from 'react-router';
import type { PanelDescription } from '../../src/description/panel.js';
import { pagePath, UserPage } from '../extensions/user-page.js';
import { CreatePage, EditPage } from '../form/form-pages.js';
import { HomePage } from '../home/home-page.js';
import { translateLabels } from '../i18n/labels.js';
import { reactAdminWords } from '../i18n/language.js';
import { ListPage } from '../list/list-page.js';
import { can, PanelContext, recordName } from '../resources.js';
import type { Session } from '../session/session.js';
import { ShowPage } from '../show/show-page.js';
import { connect } from './connect.js';
import { Layout } from './layout.js';
import { Router } from './router.js';
import { darkTheme, inLanguage, lightTheme } from './themes.js';

interface Props {
  session: Session;
  description: PanelDescription;
}

export function Panel({ session, description: given }: Props): ReactNode {
  const description = useMemo(() => translateLabels(given), [given]);
  const words = useMemo(
    () => ({
      i18nProvider: reactAdminWords(),
      lightTheme: inLanguage(lightTheme),
      darkTheme: inLanguage(darkTheme),
    }),
    [],
  );
  const services = useMemo(() => connect(session, description), [session, description]);
  const context = useMemo(() => ({ session, description }), [session, description]);
  return (
    <PanelContext.Provider value={context}>
      <Router>
        <Admin
          {...services}
          {...words}
          title={session.settings.title}
          layout={Layout}
          dashboard={HomePage}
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
          <CustomRoutes>
            {description.pages.map((page) => (
              <Route key={page.path} path={pagePath(page)} element={<UserPage page={page} />} />
            ))}
          </CustomRoutes>
        </Admin>
      </Router>
    </PanelContext.Provider>
  );
}
