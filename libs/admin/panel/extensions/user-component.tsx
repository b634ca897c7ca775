import { Alert } from '@mui/material';
import { Component, useMemo, type ReactNode } from 'react';
import { useRefresh } from 'react-admin';
import { sender } from '../../src/data-provider/send.js';
import { languageCode, t } from '../i18n/translate.js';
import { usePanel } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { useModule, type UserModule } from './use-module.js';

interface Props {
  url: string;
  name?: keyof UserModule;
  props?: object;
  /** Shown while the module loads, and if it has no such export. */
  fallback?: ReactNode;
}

/** A component of the user's own. If it fails, the rest of the page stays. */
export function UserComponent({ url, name = 'default', props, fallback }: Props): ReactNode {
  const module = useModule(url);
  const tools = useTools();
  if (module instanceof Error) return <Broken error={module} />;
  const Own = module?.[name];
  if (!Own) return fallback;
  return (
    <Boundary key={url}>
      <Own {...tools} {...props} />
    </Boundary>
  );
}

/** They never change, so an effect may depend on them. */
function useTools(): object {
  const { session } = usePanel();
  const [notify, refresh] = [useTell(), useRefresh()];
  return useMemo(
    () => ({
      graphql: sender({ url: session.settings.graphqlUrl, headers: session.headers }),
      headers: session.headers,
      locale: languageCode(),
      notify,
      refresh,
    }),
    [session],
  );
}

function Broken({ error }: { error: Error }): ReactNode {
  return (
    <Alert severity="error" sx={{ overflowWrap: 'anywhere' }}>
      {t('This part of the page failed: %{cause}', { cause: error.message })}
    </Alert>
  );
}

class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: unknown): { error: Error } {
    return { error: error instanceof Error ? error : new Error(String(error)) };
  }

  override render(): ReactNode {
    return this.state.error ? <Broken error={this.state.error} /> : this.props.children;
  }
}
