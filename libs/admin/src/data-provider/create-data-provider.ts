import { suggestion } from '../../../schema/src/suggestion.js';
import { loadDescription } from './load-description.js';
import type { PrismaDataProvider } from './prisma-data-provider.js';
import type { DataProviderOptions } from './options.js';
import { providerFor } from './provider-for.js';

const OPTIONS: (keyof DataProviderOptions)[] = [
  'url',
  'headers',
  'credentials',
  'fetch',
  'schema',
  'views',
  'filters',
  'transformData',
  'live',
];

/**
 * Makes a react-admin data provider for a generated GraphQL API. It reads the schema at its first
 * use. A resource is named by its GraphQL type.
 *
 * @example
 * ```tsx
 * const dataProvider = createDataProvider({ url: '/graphql' });
 *
 * const App = () => (
 *   <Admin dataProvider={dataProvider}>
 *     <Resource name="Post" list={ListGuesser} />
 *   </Admin>
 * );
 * ```
 */
export function createDataProvider(options: DataProviderOptions): PrismaDataProvider {
  if (typeof options?.url !== 'string')
    throw new TypeError('createDataProvider needs the endpoint: { url: "/graphql" }.');
  const unknown = Object.keys(options).find((name) => !(OPTIONS as string[]).includes(name));
  if (unknown !== undefined)
    throw new TypeError(
      `createDataProvider has no option "${unknown}". ${suggestion(unknown, OPTIONS)}`,
    );
  return providerFor(options, (send) => loadDescription(options.schema, send));
}
