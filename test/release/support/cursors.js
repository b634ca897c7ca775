import { newProject, startApp } from './apps.js';

/** They sort nulls at opposite ends, which a cursor's mark records. */
export const PROVIDERS = ['sqlite', 'postgresql'];

/** Starts an app with the sample's rows, and gives a function that reads a connection's edges. */
export async function startConnections(resources, { input, requests }, provider) {
  const project = await newProject(resources, input('rows.prisma'), provider, ['connections']);
  const app = await startApp(resources, project);
  await app.data(...requests.rows.write);
  return async ({ field, orderBy, key }, cursors = {}) => {
    const { page } = await app.data(
      `query ($after: String, $before: String) {
        page: ${field}(orderBy: ${orderBy}, after: $after, before: $before) { edges { cursor node { ${key} } } }
      }`,
      cursors,
    );
    return page.edges;
  };
}
