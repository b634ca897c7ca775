// The REST routes of a started app: their OpenAPI document, and each model's rows beside GraphQL's.
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { openApiFaults } from '../support/openapi.js';
import { restClient } from '../support/rest-client.js';
import { excerpt, failed, passed } from './results.js';

export async function checkOpenApi(app) {
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  const faults = await openApiFaults(document);
  const size = `${Object.keys(document.paths).length} paths and ${Object.keys(document.components.schemas).length} schemas`;
  const result =
    faults.length > 0
      ? failed('openapi', excerpt(faults.join('\n')))
      : passed('openapi', `a valid document of ${size}`);
  return { document, result };
}

export async function checkRoutes(url, { paths, components }, api, schema) {
  const rest = restClient(url);
  const kebab = (name) => name.replace(/[^a-z\d]/gi, '').toLowerCase();
  const queries = Object.keys(schema.getQueryType().getFields());
  const lists = Object.keys(paths).filter((path) => !path.includes('{') && paths[path].get);
  const faults = [];
  for (const path of lists) {
    const type = paths[path].get.responses[200].content['application/json'].schema.items.$ref
      .split('/')
      .at(-1);
    const query = queries.find((name) => kebab(name) === kebab(path));
    const [{ body }, { data, errors }] = [
      await rest.send(`GET ${path}`),
      await api.send(`{ rows: ${query} { ${components.schemas[type].required.join(' ')} } }`),
    ];
    // Prisma itself fails on a few tables.
    const isSame = errors
      ? body.code === errors[0].extensions.code
      : JSON.stringify(body) === JSON.stringify(data.rows);
    if (!isSame)
      faults.push(
        `GET ${path} gave ${JSON.stringify(body)}, and GraphQL ${JSON.stringify(errors ?? data)}`,
      );
  }
  return faults.length > 0
    ? failed('routes', excerpt(faults.join('\n')))
    : passed('routes', `${lists.length} lists give GraphQL's rows`);
}
