import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import { graphqlClient } from '../../support/client.js';
import { buildExample, startExample } from '../../support/example.js';
import { generateCode, startApp } from './apps.js';

async function introspect(client) {
  return `${printSchema(buildClientSchema(await client.data(getIntrospectionQuery())))}\n`;
}

/** Introspection would leave out the keys. */
async function askSubgraph(client) {
  return `${(await client.data('{ _service { sdl } }'))._service.sdl}\n`;
}

export async function printExample(resources) {
  await buildExample();
  const server = await startExample(resources.folder());
  resources.defer(server.stop);
  return introspect(graphqlClient(server.url));
}

/** The SDL of each kind of endpoint that a schema with every extra can have, by file name. */
export async function printExtras(resources, models) {
  const folder = resources.folder();
  const extras = ['connections', 'subscriptions', 'federation', 'simple'];
  const code = await generateCode(folder, models, 'postgresql', extras);
  // A socket that does not exist: no query is sent.
  const database = `postgresql:///none?host=${encodeURIComponent(folder)}`;
  const print = async (settings, read) => {
    const app = await startApp(resources, { code, database, ...settings });
    return read(app).finally(app.stop);
  };
  return {
    'default.graphql': await print({}, introspect),
    'simple.graphql': await print({ simple: true }, introspect),
    'subgraph.graphql': await print({ subgraph: true }, askSubgraph),
  };
}
