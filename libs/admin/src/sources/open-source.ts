// A panel over another service: read its description, find its resources, and pass calls on to it.
import { createHash } from 'node:crypto';
import { Logger } from '@nestjs/common';
import { InputError } from '../../../input/src/input-error.js';
import { SetupError } from '../../../runtime/src/facade.js';
import type { PanelDescription } from '../description/panel.js';
import type { ModuleFiles } from '../extensions/module-files.js';
import type { Authorize } from '../http/authorize.js';
import type { Subject } from '../http/routes.js';
import { OWNER } from '../option-checks.js';
import type { PrismaAdminOptions } from '../options.js';
import { describeLogin } from '../presentation/describe-login.js';
import { presentPanel } from '../presentation/present-panel.js';
import type { SourceOptions } from '../source-options.js';
import { allowedOperations, operationsUsedBy } from './allowed-operations.js';
import type { BoundResource } from './bind/bind-resource.js';
import { bindService } from './bind/bind-service.js';
import type { Scheme } from './binding.js';
import { graphqlService } from './graphql/graphql-service.js';
import { openApiService } from './openapi/openapi-service.js';
import { merged, withValue } from './paths.js';
import { passOn } from './proxy/pass-on.js';
import { Report } from './report.js';
import { shownUrl } from './send-request.js';
import type { Service } from './service.js';

const logger = new Logger('PrismaAdmin');

/** `url` is the path of the route that passes calls on. */
export async function openSource(
  options: PrismaAdminOptions,
  url: string,
  modules: ModuleFiles,
  authorize: Authorize,
): Promise<Subject> {
  const source = options.source!;
  const report = new Report();
  const { service, described, bound } = await describeService(options, report);
  const used = operationsUsedBy(
    service,
    described.map(({ resource }) => resource),
  );
  if (used.length === 0) {
    reportUnused(service, used, report);
    throw new SetupError(
      [
        `${OWNER} found nothing to list in ${shownUrl(service.url)}. Name its operations in resources.`,
        ...report.lines,
      ].join('\n'),
    );
  }

  const presented = presentPanel(described, withPasswords(options, bound), {
    schema: service.schema,
    modules,
  });
  const login = describeLogin(service.schema!, options.login);
  const allowed = allowedOperations(service, presented, options);
  reportUnused(service, [...used, ...allowed], report);
  const listed = presented.resources.filter(({ operations }) => operations.findMany);
  logger.log(
    `Calls go to ${shownUrl(service.url)}, for ${listed.map(({ name }) => name).join(', ')}.`,
  );
  for (const line of report.lines) logger.log(line);

  const form = login && 'mutation' in login ? login : undefined;
  const schemes = schemesFor(
    form ? { ...source, credentials: !form.cookie && 'bearer' } : source,
    service,
  );
  return {
    description: withBindings(presented, bound),
    settings: {
      graphqlUrl: url,
      login,
      service: {
        url,
        fingerprint: createHash('sha256').update(shownUrl(service.url)).digest('hex').slice(0, 16),
        schemes,
        asksFirst: Boolean(source.credentials),
      },
    },
    passOn: passOn({ service, source, schemes, authorize, allowed, login: form?.mutation }),
  };
}

async function describeService(
  { source, resources = {} }: PrismaAdminOptions,
  report: Report,
): Promise<{ service: Service } & ReturnType<typeof bindService>> {
  try {
    const service = await ('graphql' in source!
      ? graphqlService(source, report)
      : openApiService(source!, report));
    return { service, ...bindService(service, resources, report) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new SetupError(`${OWNER} cannot read the description of its source. ${error.message}`);
  }
}

function reportUnused({ operations }: Service, used: Service['operations'], report: Report): void {
  for (const { name } of used) report.forget(name);
  for (const operation of operations) {
    if (!used.includes(operation) && !report.mentions(operation.name))
      report.leaveOut(
        operation.name,
        'no resource has a use for this, by a convention or by `resources`',
      );
  }
}

function schemesFor(
  { credentials, forwardHeaders = [], forwardCookies = [] }: SourceOptions,
  { schemes }: Service,
): Scheme[] {
  const isForwarded =
    forwardCookies.length > 0 || forwardHeaders.some((name) => /^authorization$/i.test(name));
  if (credentials === false || (credentials === undefined && isForwarded)) return [];
  if (credentials === undefined) return schemes.length > 0 ? schemes : [{ kind: 'bearer' }];
  if (typeof credentials === 'string') return [{ kind: credentials }];
  return [
    'header' in credentials
      ? { kind: 'header', name: credentials.header }
      : { kind: 'query', name: credentials.query },
  ];
}

function withBindings(description: PanelDescription, bound: BoundResource[]): PanelDescription {
  const bindings = description.resources.flatMap(({ name, operations }) =>
    bound
      .filter(({ binding }) => binding.name === name && operations.findMany)
      .map(({ binding }) => binding),
  );
  return { ...description, bindings };
}

/** A service may give a password back, and the pages still hide it unless an option says otherwise. */
function withPasswords(options: PrismaAdminOptions, bound: BoundResource[]): PrismaAdminOptions {
  const isPassword = ({ field, member }: BoundResource['fields'][number]): boolean =>
    field.kind === 'column' &&
    field.type === 'String' &&
    (member.isSecret === true || /^password$/i.test(member.name));
  const defaults = bound.flatMap(({ resource, fields }) =>
    fields
      .filter(isPassword)
      .map(({ member }) => [resource.name, 'fields', member.name, 'control']),
  );
  const models = defaults.reduce((all, path) => withValue(all, path, 'password'), {});
  return {
    ...options,
    models: merged(models, options.models ?? {}) as PrismaAdminOptions['models'],
  };
}
