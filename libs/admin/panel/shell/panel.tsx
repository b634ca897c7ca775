import { useMemo, type ReactNode } from 'react';
import { Admin, Resource } from 'react-admin';
import type { PanelDescription } from '../../src/description/panel.js';
import { CreatePage, EditPage } from '../form/form-pages.js';
import { translateLabels } from '../i18n/labels.js';
import { reactAdminWords } from '../i18n/language.js';
import { ListPage } from '../list/list-page.js';
import { can, PanelContext, recordName } from '../resources.js';
import type { Session } from '../session/session.js';
import { ShowPage } from '../show/show-page.js';
import { connect } from './connect.js';
import { Layout } from './layout.js';
import { Router } from './router.js';
import { darkTheme, lightTheme } from './themes.js';

interface Props {
  session: Session;
  description: PanelDescription;
}

export function Panel({ session, description: given }: Props): ReactNode {
  const description = useMemo(() => translateLabels(given), [given]);
  const i18nProvider = useMemo(reactAdminWords, []);
  const services = useMemo(() => connect(session, description), [session, description]);
  const context = useMemo(() => ({ session, description }), [session, description]);
  return (
    <PanelContext.Provider value={context}>
      <Router>
        <Admin
          {...services}
          {...{ i18nProvider, lightTheme, darkTheme }}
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
