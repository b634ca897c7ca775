import Launch from '@mui/icons-material/Launch';
import { Box, Divider, MenuItem, MenuList, TextField } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { MenuItemLink, useSidebarState } from 'react-admin';
import { pagePath } from '../extensions/user-page.js';
import { t } from '../i18n/translate.js';
import { can, usePanel } from '../resources.js';

/** With more models than this, the menu can be searched. */
const LONG_MENU = 15;

function item(to: string, label: string): ReactNode {
  return (
    <MenuItemLink
      key={to}
      to={to}
      state={{ _scrollToTop: true }}
      primaryText={<>{label}</>}
      title={label}
    />
  );
}

export function Menu(): ReactNode {
  const { resources, links, pages } = usePanel().description;
  const [isOpen] = useSidebarState();
  const [search, setSearch] = useState('');
  const listed = resources.filter((resource) => can(resource, 'list'));
  const found = listed.filter(({ pluralLabel }) =>
    pluralLabel.toLowerCase().includes(search.trim().toLowerCase()),
  );
  if (!isOpen) return null;
  return (
    <Box sx={{ width: 240, py: 1.5 }}>
      <Box component="nav" aria-label={t('Pages')}>
        <MenuList>
          {item('/', t('Home'))}
          {pages.map((page) => item(pagePath(page), page.label))}
        </MenuList>
      </Box>
      <Divider />
      <Box component="nav" aria-label={t('Models')}>
        {listed.length > LONG_MENU && (
          <Box sx={{ px: 1.5, pt: 1 }}>
            <TextField
              label={t('Find a model')}
              type="search"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          </Box>
        )}
        <MenuList>
          {found.map(({ name, pluralLabel }) => item(`/${name}`, pluralLabel))}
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
    </Box>
  );
}
