import ArrowBack from '@mui/icons-material/ArrowBack';
import { Alert, Box, Button, Skeleton, Typography } from '@mui/material';
import { useEffect, type ReactNode } from 'react';
import { Link, useRefresh } from 'react-admin';
import type { PanelResource } from '../../src/description/panel.js';
import { known, t } from '../i18n/translate.js';
import { usePanel } from '../resources.js';

interface HeadingProps {
  title: string;
  description?: string;
  /** The list that the page belongs to. */
  under?: PanelResource;
  children?: ReactNode;
}

export function Heading({ title, description, under, children }: HeadingProps): ReactNode {
  const panelTitle = usePanel().session.settings.title;
  useEffect(() => void (document.title = `${title} · ${panelTitle}`), [title, panelTitle]);
  return (
    <Box sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'flex-end', gap: 1, mb: 1.5 }}>
      <Box sx={{ flex: '1 1 220px', minWidth: 0, overflowWrap: 'anywhere' }}>
        {under && (
          <Link
            to={`/${under.name}`}
            variant="body2"
            underline="hover"
            sx={{ display: 'inline-flex', alignItems: 'center', gap: 0.5 }}
          >
            <ArrowBack fontSize="inherit" /> {under.pluralLabel}
          </Link>
        )}
        <Typography variant="h5" component="h1">
          {title}
        </Typography>
        {description && (
          <Typography variant="body2" color="text.secondary">
            {description}
          </Typography>
        )}
      </Box>
      <Box sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 1 }}>{children}</Box>
    </Box>
  );
}

const NEST_REFUSAL = 'Forbidden resource';

export function failureText({ message }: Error): string {
  return message === NEST_REFUSAL ? t('You may not see this.') : known(message);
}

export function Failure({ error, children }: { error: Error; children?: ReactNode }): ReactNode {
  const refresh = useRefresh();
  return (
    <Alert severity="error" sx={{ m: 2, overflowWrap: 'anywhere' }}>
      {failureText(error)}
      <Box sx={{ mt: 1, ml: -0.5 }}>
        <Button color="inherit" size="small" onClick={refresh}>
          {t('Try again')}
        </Button>
        {children}
      </Box>
    </Alert>
  );
}

export function Loading(): ReactNode {
  return (
    <Box role="status" aria-label={t('Loading')} sx={{ p: 2 }}>
      {[0, 1, 2, 3, 4].map((row) => (
        <Skeleton key={row} height={36} />
      ))}
    </Box>
  );
}

export function Empty({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <Box sx={{ p: 5, display: 'grid', justifyItems: 'center', gap: 1.5, textAlign: 'center' }}>
      <Typography color="text.secondary">{text}</Typography>
      {children}
    </Box>
  );
}
