// What is shown until the server has let the user in.
import {
  Alert,
  Box,
  Button,
  CircularProgress,
  CssBaseline,
  Paper,
  ThemeProvider,
  Typography,
  useMediaQuery,
} from '@mui/material';
import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import { Panel } from '../shell/panel.js';
import { darkTheme, lightTheme } from '../shell/themes.js';
import { LoginForm } from './login-form.js';
import type { Question } from './prompt.js';
import type { Opening, Session } from './session.js';

const CredentialsDialog = lazy(() => import('../sources/credentials-dialog.js'));

export function Entrance({ session }: { session: Session }): ReactNode {
  const { form, settings } = session;
  const needsToken = form !== undefined && !form.cookie && !session.hasToken;
  const [opening, setOpening] = useState<Opening | undefined>(
    needsToken ? { status: 401, message: '' } : undefined,
  );
  const isDark = useMediaQuery('(prefers-color-scheme: dark)', { noSsr: true });
  const theme = isDark ? darkTheme : lightTheme;
  const [question, setQuestion] = useState<Question>();
  useEffect(() => void (session.prompt.show = setQuestion), [session]);
  const open = async (): Promise<void> => setOpening(await session.open());
  useEffect(() => {
    if (!needsToken) void open();
  }, []);

  if (opening && 'description' in opening) {
    return (
      <>
        <Panel session={session} description={opening.description} />
        {question && (
          <ThemeProvider theme={theme}>
            <Suspense>
              <CredentialsDialog key={session.prompt.answers} {...{ session, question }} />
            </Suspense>
          </ThemeProvider>
        )}
      </>
    );
  }

  const logIn = async (values: Record<string, string>): Promise<void> => {
    await session.logIn(values);
    const result = await session.open();
    if ('description' in result) return setOpening(result);
    session.forgetToken();
    throw new Error(result.message);
  };
  const isRefused = opening?.status === 401 || opening?.status === 403;
  return (
    <ThemeProvider theme={theme}>
      <CssBaseline />
      <Box
        component="main"
        sx={{ minHeight: '100vh', display: 'grid', placeItems: 'center', p: 2 }}
      >
        {opening ? (
          <Paper
            variant="outlined"
            sx={{ p: 4, width: '100%', maxWidth: 400, display: 'grid', gap: 2.5 }}
          >
            <Typography variant="h5" component="h1">
              {settings.title}
            </Typography>
            {form && isRefused ? (
              <LoginForm fields={form.fields} onSubmit={logIn} />
            ) : (
              <>
                <Alert severity="error">{opening.message}</Alert>
                <Button variant="contained" onClick={() => location.reload()}>
                  {t('Try again')}
                </Button>
              </>
            )}
          </Paper>
        ) : (
          <CircularProgress aria-label={t('Loading')} />
        )}
      </Box>
    </ThemeProvider>
  );
}
