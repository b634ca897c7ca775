import Logout from '@mui/icons-material/Logout';
import { IconButton, Tooltip, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { AppBar, Layout as RaLayout, useResetStore } from 'react-admin';
import { LanguageMenu } from '../i18n/language-menu.js';
import { t } from '../i18n/translate.js';
import { usePanel } from '../resources.js';
import { Menu } from './menu.js';

export function Layout({ children }: { children?: ReactNode }): ReactNode {
  return (
    <RaLayout
      appBar={Bar}
      menu={Menu}
      appBarAlwaysOn
      sx={{ '& .RaLayout-content': { p: { xs: 1.5, sm: 3 }, pt: { xs: 1.5, sm: 2 } } }}
    >
      <div>{children}</div>
    </RaLayout>
  );
}

function Bar(): ReactNode {
  const { session } = usePanel();
  const forgetSearches = useResetStore();
  const leave = (): void => {
    // Any sooner, and the open list would store its search again.
    addEventListener('pagehide', forgetSearches);
    void session.logOut();
  };
  const logOut = session.canLogOut && (
    <Tooltip title={t('Log out')}>
      <IconButton color="inherit" onClick={leave}>
        <Logout />
      </IconButton>
    </Tooltip>
  );
  return (
    <AppBar userMenu={logOut}>
      <Typography variant="h6" component="p" noWrap sx={{ flex: 1, ml: 1 }}>
        {session.settings.title}
      </Typography>
      <LanguageMenu />
    </AppBar>
  );
}
