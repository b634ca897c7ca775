// What `serve` answers besides the API and the panel: GraphiQL, from this package's own files.
import { join } from 'node:path';
import type { NextFunction, Request, Response } from 'express';
import { PACKAGE_FOLDER } from '../own-package.js';

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>GraphQL explorer</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/explorer.css" />
    <script defer src="/explorer.js"></script>
  </head>
  <body style="margin: 0"><div id="explorer" style="height: 100vh"></div></body>
</html>`;

export function explorer(
  { method, path, query }: Request,
  response: Response,
  next: NextFunction,
): void {
  if (method !== 'GET') next();
  else if (path === '/') response.redirect('/graphql');
  else if (path === '/graphql' && !query.query) response.type('html').send(PAGE);
  else if (/^\/explorer\.(js|css)$/.test(path))
    response.sendFile(path, { root: join(PACKAGE_FOLDER, 'dist/explorer') });
  else next();
}
