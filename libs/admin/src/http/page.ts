import { createHash } from 'node:crypto';
import type { PageSettings } from '../description/panel.js';
import { manifest, versioned } from './built-files.js';

/** What the page may reach besides its own origin. */
export interface OtherOrigins {
  connect?: string[];
  images?: string[];
}

const escape = (text: string): string => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

export async function printPage(
  base: string,
  settings: PageSettings,
  origins: OtherOrigins = {},
): Promise<{ headers: Record<string, string>; body: string }> {
  const { preloaded, shared } = manifest();
  const imports: Record<string, string> = {};
  for (const [name, { path }] of Object.entries(shared))
    imports[name] = `${base}/${await versioned(path)}`;
  const importMap = JSON.stringify({ imports }).replaceAll('<', '\\u003c');
  const preloads = preloaded.map(
    (path) => `<link rel="modulepreload" href="${escape(`${base}/${path}`)}" />`,
  );
  const body = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="light dark" />
    <meta name="robots" content="noindex" />
    <title>${escape(settings.title)}</title>
    <link rel="icon" href="data:," />
    <script type="importmap">${importMap}</script>
    <script type="module" src="${escape(`${base}/${await versioned('panel.js')}`)}"></script>
    ${preloads.join('\n    ')}
  </head>
  <body style="margin: 0">
    <div id="panel" data-settings="${escape(JSON.stringify(settings))}"></div>
    <noscript>This page needs JavaScript.</noscript>
  </body>
</html>
`;
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy(importMap, origins),
    'referrer-policy': 'same-origin',
  };
  return { headers, body };
}

/** No script loads from elsewhere, and none runs inline. Material UI writes its styles inline. */
function policy(importMap: string, { connect = [], images = [] }: OtherOrigins): string {
  const hash = createHash('sha256').update(importMap).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'self' 'sha256-${hash}'`,
    "style-src 'unsafe-inline'",
    ["connect-src 'self'", ...connect].join(' '),
    ["img-src 'self' data: blob:", ...images].join(' '),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'self'",
  ].join('; ');
}
