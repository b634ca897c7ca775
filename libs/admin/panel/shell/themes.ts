import { createTheme, type PaletteOptions, type Theme } from '@mui/material';
import { t } from '../i18n/translate.js';

function theme(palette: PaletteOptions): Theme {
  const { divider, background, text, primary, action } = createTheme({ palette }).palette;
  const outlined = {
    defaultProps: { variant: 'outlined', size: 'small', margin: 'dense', fullWidth: true },
  } as const;
  const focusRing = { outline: `2px solid ${primary.main}`, outlineOffset: 2 };
  // For what fills its container, which would cut off a ring around it.
  const innerRing = { styleOverrides: { root: { '&&.Mui-focusVisible': { outlineOffset: -2 } } } };
  return createTheme({
    palette,
    shape: { borderRadius: 8 },
    typography: {
      fontFamily: 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif',
      h5: { fontWeight: 600 },
      h6: { fontWeight: 600 },
      button: { textTransform: 'none', fontWeight: 600 },
    },
    sidebar: { width: 240, closedWidth: 0 },
    components: {
      MuiCssBaseline: {
        styleOverrides: {
          'a:focus-visible, button:focus-visible, :is(pre, div:not([role]))[tabindex="0"]:focus-visible':
            focusRing,
          '@media (prefers-reduced-motion: reduce)': {
            '*': { animation: 'none !important', transition: 'none !important' },
          },
        },
      },
      MuiTextField: outlined,
      MuiFormControl: outlined,
      MuiAutocomplete: { defaultProps: { fullWidth: true } },
      MuiCard: { defaultProps: { variant: 'outlined' } },
      MuiButton: { defaultProps: { disableElevation: true } },
      MuiButtonBase: {
        defaultProps: { disableRipple: true },
        styleOverrides: { root: { '&.Mui-focusVisible': focusRing } },
      },
      MuiMenuItem: innerRing,
      MuiTab: innerRing,
      MuiCheckbox: innerRing,
      MuiIconButton: innerRing,
      // A closed menu's clear backdrop stays until its fade has ended, which now and then it never does.
      MuiPopover: {
        styleOverrides: { root: { '&[aria-hidden=true]': { pointerEvents: 'none' } } },
      },
      MuiTablePagination: { styleOverrides: { select: { '&:focus-visible': focusRing } } },
      MuiTableCell: { styleOverrides: { head: { fontWeight: 600, whiteSpace: 'nowrap' } } },
      MuiAppBar: {
        styleOverrides: {
          colorSecondary: {
            background: background.paper,
            color: text.primary,
            boxShadow: `0 1px 0 ${divider}`,
          },
        },
      },
      RaMenuItemLink: {
        styleOverrides: {
          root: {
            borderRadius: 8,
            margin: '0 8px',
            '&.RaMenuItemLink-active': {
              color: primary.main,
              background: action.selected,
              fontWeight: 600,
            },
          },
        },
      },
      RaLayout: {
        styleOverrides: { root: { minWidth: 0, '& .RaLayout-content': { minWidth: 0 } } },
      },
    },
  });
}

export const lightTheme = theme({
  mode: 'light',
  primary: { main: '#2856c8' },
  background: { default: '#f5f6f9', paper: '#ffffff' },
});

export const darkTheme = theme({
  mode: 'dark',
  primary: { main: '#93b4ff' },
  error: { main: '#ff8a80' },
  background: { default: '#14161b', paper: '#1c1f26' },
});

/** Material UI has a few words of its own. */
export function inLanguage(base: Theme): Theme {
  const defaultProps = {
    clearText: t('Clear'),
    closeText: t('Close'),
    openText: t('Open'),
    loadingText: t('Loading'),
  };
  return createTheme(base, { components: { MuiAutocomplete: { defaultProps } } });
}
