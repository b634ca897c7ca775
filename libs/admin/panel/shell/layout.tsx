import Launch from '@mui/icons-material/Launch';
import Logout from '@mui/icons-material/Logout';
import {
  Box,
  Divider,
  IconButton,
  MenuItem,
  MenuList,
  TextField,
  Tooltip,
  Typography,
} from '@mui/material';
import { useState, type ReactNode } from 'react';
import {
  AppBar,
  Layout as RaLayout,
  MenuItemLink,
  useResetStore,
  useSidebarState,
} from 'react-admin';
import { can, usePanel } from '../resources.js';

/** With more models than this, the menu can be searched. */
const LONG_MENU = 15;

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
    <Tooltip title="Log out">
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
    </AppBar>
  );
}

function Menu(): ReactNode {
  const { resources, links } = usePanel().description;
  const [isOpen] = useSidebarState();
  const [search, setSearch] = useState('');
  const listed = resources.filter((resource) => can(resource, 'list'));
  const found = listed.filter(({ pluralLabel }) =>
    pluralLabel.toLowerCase().includes(search.trim().toLowerCase()),
  );
  if (!isOpen) return null;
  return (
    <Box component="nav" aria-label="Models" sx={{ width: 240, py: 1.5 }}>
      {listed.length > LONG_MENU && (
        <Box sx={{ px: 1.5 }}>
          <TextField
            label="Find a model"
            type="search"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </Box>
      )}
      <MenuList>
        {found.map(({ name, pluralLabel }) => (
          <MenuItemLink
            key={name}
            to={`/${name}`}
            state={{ _scrollToTop: true }}
            primaryText={<>{pluralLabel}</>}
            title={pluralLabel}
          />
        ))}
        {links.length > 0 && <Divider />}
        {links.map(({ label, url }) => (
          <MenuItem
            key={url + label}
            component="a"
            href={url}
            target="_blank"
            rel="noreferrer"
            tabIndex={0}
            sx={{ mx: 1, borderRadius: 1, gap: 1, color: 'text.secondary' }}
          >
            {label} <Launch fontSize="inherit" />
          </MenuItem>
        ))}
      </MenuList>
    </Box>
  );
}
