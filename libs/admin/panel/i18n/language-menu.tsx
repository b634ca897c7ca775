import Translate from '@mui/icons-material/Translate';
import { IconButton, Menu, MenuItem, Tooltip } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { usePanel } from '../resources.js';
import { chooseLanguage } from './language.js';
import { languageCode, t } from './translate.js';

/** In that language itself, for those who cannot read the current one. */
function nameOf(code: string): string {
  const name = new Intl.DisplayNames([code], { type: 'language' }).of(code) ?? code;
  return name.charAt(0).toLocaleUpperCase(code) + name.slice(1);
}

export function LanguageMenu(): ReactNode {
  const { languages } = usePanel().session.settings;
  const [anchor, setAnchor] = useState<Element>();
  if (languages.fixed) return null;
  return (
    <>
      <Tooltip title={t('Language')}>
        <IconButton
          color="inherit"
          aria-haspopup="menu"
          onClick={({ currentTarget }) => setAnchor(currentTarget)}
        >
          <Translate />
        </IconButton>
      </Tooltip>
      <Menu open={Boolean(anchor)} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {languages.codes.map((code) => (
          <MenuItem
            key={code}
            lang={code}
            selected={code === languageCode()}
            onClick={() => chooseLanguage(languages, code)}
          >
            {nameOf(code)}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
