// The operations that the panel's pages call. No other is passed on.
import type { Resource } from '../description/description.js';
import type { PanelDescription } from '../description/panel.js';
import type { PrismaAdminOptions } from '../options.js';
import { operationsNamed } from './bind/bind-service.js';
import { rootFields } from './graphql/graphql-request.js';
import type { Operation, Service } from './service.js';

const READS = ['findOne', 'findMany', 'count', 'aggregate'];

export function operationsUsedBy(service: Service, resources: Resource[]): Operation[] {
  const uses = resources.flatMap(({ operations }) => Object.entries(operations));
  return service.operations.filter(({ name, writes }) =>
    uses.some(([kind, used]) => used === name && writes !== READS.includes(kind)),
  );
}

export function allowedOperations(
  service: Service,
  { resources }: PanelDescription,
  { source, login }: PrismaAdminOptions,
): Operation[] {
  const mutations = [
    ...resources.flatMap(({ actions = [] }) => actions.map(({ mutation }) => mutation)),
    ...(login && 'mutation' in login ? [login.mutation, login.logout ?? []].flat() : []),
  ].flatMap(rootFields);
  return [
    ...operationsUsedBy(service, resources),
    ...service.operations.filter(({ name, writes }) => writes && mutations.includes(name)),
    ...(source!.allow ?? []).flatMap((name) => operationsNamed(service, name, 'source.allow')),
  ];
}
