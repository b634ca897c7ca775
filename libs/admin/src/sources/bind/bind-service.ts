// From a service's operations to the panel's resources: conventions first, and the options over them.
import pluralize from 'pluralize';
import { suggestion } from '../../../../schema/src/suggestion.js';
import type { Relation, Resource } from '../../description/description.js';
import { refuseOption } from '../../option-checks.js';
import type { Described } from '../../presentation/present-panel.js';
import { ROLES, type ResourceOptions } from '../../resource-options.js';
import type { Report } from '../report.js';
import type { Operation, Service } from '../service.js';
import { bindResource, type BoundResource } from './bind-resource.js';
import { outlineOf, type Mapped } from './outline.js';

export function bindService(
  service: Service,
  options: Record<string, ResourceOptions>,
  report: Report,
): { described: Described[]; bound: BoundResource[] } {
  const outlines = mapResources(service, options).flatMap((one) => outlineOf(one, report) ?? []);
  const bound = outlines.map((outline) => bindResource(outline, outlines, report));
  const resources = bound.map(({ resource }) => resource);
  for (const resource of resources) addOtherSides(resource, resources);

  const isBound = (name: string): boolean => resources.some((one) => one.name === name);
  const own = service.own
    .filter(({ name }) => !isBound(name))
    .map((resource) => ({
      ...resource,
      fields: resource.fields.filter((field) => field.kind === 'column' || !isBound(field.target)),
    }));
  const described = [...own, ...resources].map((resource) => {
    const fields = bound.find((one) => one.resource === resource)?.fields;
    const graphqlField = (name: string): { name: string } | undefined =>
      fields?.find(({ field }) => field.name === name)?.member;
    return { resource, model: { name: resource.name, graphqlField } };
  });
  return { described, bound };
}

/** `writes` narrows the choice where the service says which operations do. */
export function operationsNamed(
  { operations, schema }: Service,
  written: string,
  place: string,
  writes?: boolean,
): Operation[] {
  const isNarrowed = schema && writes !== undefined;
  const offered = operations.filter((one) => !isNarrowed || one.writes === writes);
  const name = written.replace(/^[a-z]+(?= \/)/, (method) => method.toUpperCase());
  const found = offered.filter((one) => one.name === name || one.operationId === name);
  if (found.length > 0) return found;
  const names = offered.map((one) =>
    name.includes(' /') ? one.name : (one.operationId ?? one.name),
  );
  const kind = isNarrowed ? (writes ? 'mutation' : 'query') : 'operation';
  throw refuseOption(
    place,
    `names "${written}", which is no ${kind} of the service. ${suggestion(name, names)}`,
  );
}

function mapResources(service: Service, all: Record<string, ResourceOptions>): Mapped[] {
  const asked = Object.entries(all).map(([name, options]): Mapped => {
    const chosen = ROLES.flatMap((role) => {
      const written = options[role];
      if (written === undefined) return [];
      const writes = ['create', 'update', 'delete'].includes(role);
      const place = `resources.${name}.${role}`;
      return [[role, written ? operationsNamed(service, written, place, writes) : []] as const];
    });
    const [, [list] = []] = chosen.find(([role]) => role === 'list') ?? [];
    const found =
      service.candidates.find((one) => one.name === name) ??
      service.candidates.find((one) => list && one.operations.list?.includes(list));
    const operations = { ...found?.operations, ...Object.fromEntries(chosen) };
    return { name, options, operations, isSimple: found?.isSimple, isAskedFor: true };
  });
  const lists = asked.flatMap(({ operations }) => operations.list ?? []);
  const others = service.candidates.filter(
    ({ name, operations }) =>
      !Object.hasOwn(all, name) && !operations.list?.some((one) => lists.includes(one)),
  );
  return [...asked, ...others.map((one) => ({ ...one, options: {}, isAskedFor: false }))];
}

/** A record's page lists the records that refer to it, where their list can be filtered so. */
function addOtherSides(resource: Resource, all: Resource[]): void {
  const relations = resource.fields.filter(
    (field): field is Relation =>
      field.kind === 'relation' && !field.list && field.operators.length > 0,
  );
  for (const relation of relations) {
    const { fields } = all.find(({ name }) => name === relation.target)!;
    const plural = pluralize(resource.name).replace(/^./, (letter) => letter.toLowerCase());
    const isOnly = relations.filter(({ target }) => target === relation.target).length === 1;
    const name = isOnly ? plural : `${plural}_by_${relation.name}`;
    if (fields.some((field) => field.name === name || field.source === `${name}_ids`)) continue;
    fields.push({
      ...{
        kind: 'relation',
        name,
        source: `${name}_ids`,
        target: resource.name,
        back: relation.name,
      },
      ...{ list: true, nullable: false, readable: false, sortable: false, update: false },
      ...{ operators: [], writes: { create: [], update: [] } },
    });
  }
}
