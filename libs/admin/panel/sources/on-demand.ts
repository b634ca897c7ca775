// All of this folder that the first page downloads.
import type { DataProvider } from 'react-admin';
import type { Methods, Row } from '../../src/data-provider/methods.js';
import type { PanelDescription } from '../../src/description/panel.js';
import type { Session } from '../session/session.js';

type Method = (resource: string, params: never) => Promise<unknown>;

const METHODS: (keyof Methods<Row>)[] = [
  'getList',
  'getOne',
  'getMany',
  'getManyReference',
  'create',
  'update',
  'updateMany',
  'delete',
  'deleteMany',
];

export function fetchFor(session: Session): typeof fetch {
  return async (...args) => (await import('./service-fetch.js')).serviceFetch(session, ...args);
}

/** `own` serves the resources that are in our grammar. What it can do beyond the standard is not offered. */
export function withBindings(
  own: DataProvider,
  session: Session,
  description: PanelDescription,
): DataProvider {
  let bound: Methods<Row> | undefined;
  const providerOf = async (resource: string): Promise<Record<string, Method>> => {
    if (!description.bindings!.some(({ name }) => name === resource)) return own;
    const { serviceProvider } = await import('./service-provider.js');
    bound ??= serviceProvider(description, session.settings.service!.url, fetchFor(session));
    return { ...bound };
  };
  const methods = METHODS.map((name): [string, Method] => [
    name,
    async (resource, params) => (await providerOf(resource))[name]!(resource, params),
  ]);
  return { ...Object.fromEntries(methods), supportAbortSignal: true } as DataProvider;
}
