import { createDataProvider } from 'prisma-nestjs/data-provider';
import { providerFor } from '../../dist/esm/admin/src/data-provider/provider-for.js';

/** The two ways in which a provider learns of an API. `requests` gathers the bodies that it sends. */
export const SOURCES = {
  introspection: (app, options) => createDataProvider(withLog(app, options)),
  "the panel's description": (app, options) =>
    providerFor(withLog(app, options), async () =>
      JSON.parse(await (await fetch(`${app.url}/admin/description.json`)).text()),
    ),
};

function withLog(app, { requests = [], ...options } = {}) {
  return {
    url: `${app.url}/graphql`,
    async fetch(url, init) {
      if (!init.body.includes('__schema')) requests.push(JSON.parse(init.body));
      const response = await fetch(url, init);
      const text = await response.text();
      // Parsed here, so that the objects belong to the test's own realm.
      return { status: response.status, ok: response.ok, json: async () => JSON.parse(text) };
    },
    ...options,
  };
}
