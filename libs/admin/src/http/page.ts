import type { PageSettings } from '../description/panel.js';

/** Nothing loads from elsewhere, and no inline script runs. Material UI writes its styles inline. */
export const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; connect-src 'self'; " +
    "img-src data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
  'referrer-policy': 'same-origin',
};

const escape = (text: string): string => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

export function printPage(settings: PageSettings, scriptUrl: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="light dark" />
    <meta name="robots" content="noindex" />
    <title>${escape(settings.title)}</title>
    <link rel="icon" href="data:," />
    <script defer src="${escape(scriptUrl)}"></script>
  </head>
  <body style="margin: 0">
    <div id="panel" data-settings="${escape(JSON.stringify(settings))}"></div>
    <noscript>This page needs JavaScript.</noscript>
  </body>
</html>
`;
}
