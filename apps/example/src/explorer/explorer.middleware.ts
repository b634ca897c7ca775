// GraphiQL from node_modules. Nest's own page loads it from a CDN, and so needs the internet.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { NextFunction, Request, Response } from 'express';
import { SAMPLE_QUERY } from './sample-query.js';

const { resolve } = createRequire(import.meta.url);

function fileOf(packageName: string, path: string): string {
  return join(dirname(resolve(`${packageName}/package.json`)), path);
}

const ASSETS = new Map([
  ['react.js', fileOf('react', 'umd/react.production.min.js')],
  ['react-dom.js', fileOf('react-dom', 'umd/react-dom.production.min.js')],
  ['graphiql.js', fileOf('graphiql', 'graphiql.min.js')],
  ['graphiql.css', fileOf('graphiql', 'graphiql.min.css')],
]);

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Example API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/explorer/graphiql.css" />
  </head>
  <body style="margin: 0">
    <div id="explorer" style="height: 100vh"></div>
    <script src="/explorer/react.js"></script>
    <script src="/explorer/react-dom.js"></script>
    <script src="/explorer/graphiql.js"></script>
    <script>
      ReactDOM.createRoot(document.getElementById('explorer')).render(
        React.createElement(GraphiQL, {
          fetcher: GraphiQL.createFetcher({ url: '/graphql', enableIncrementalDelivery: false }),
          defaultQuery: ${JSON.stringify(SAMPLE_QUERY)},
        }),
      );
    </script>
  </body>
</html>`;

/** Answers a browser that opens /graphql, and passes every other request on. */
export function explorer(request: Request, response: Response, next: NextFunction): void {
  const asset = ASSETS.get(request.path.replace('/explorer/', ''));
  if (request.method !== 'GET') next();
  else if (asset) response.sendFile(asset, { dotfiles: 'allow' });
  else if (request.path === '/') response.redirect('/graphql');
  else if (request.path === '/graphql' && !request.query.query) response.type('html').send(PAGE);
  else next();
}
