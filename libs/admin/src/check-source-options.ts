import { BY_MODEL, isObject, SetupError, type Check } from '../../runtime/src/facade.js';
import type { PlainObject } from '../../schema/src/objects.js';
import { checkPart, isText, NAMES, OWNER, refuseOption, TEXT } from './option-checks.js';
import type { ListArgument } from './list-argument-options.js';
import { ROLES, type ResourceOptions, type Role } from './resource-options.js';
import type { SourceOptions } from './source-options.js';

const isWebUrl = (value: unknown): boolean =>
  isText(value) && /^https?:\/\//i.test(value) && URL.canParse(value);
const isToken = (value: unknown): boolean => isText(value) && /^[\w!#$%&'*+.^`|~-]+$/.test(value);
/** These are about one hop, or would carry all of the app's cookies. */
export const isPassable = (header: unknown): boolean =>
  isToken(header) &&
  !/^(host|cookie|connection|keep-alive|upgrade|expect|te|trailer|transfer-encoding|accept|accept-encoding|content-.*|proxy-.*)$/i.test(
    header as string,
  );
const allOf =
  (test: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(test);
const textsBy = (key: string): Check => [
  (value) => BY_MODEL[0](value) && Object.values(value as object).every(isText),
  `an object of texts, keyed by ${key}`,
];

const WEB_URL: Check = [isWebUrl, 'a URL that starts with http:// or https://'];
const PLACE: Check = [(value) => isText(value) || value instanceof URL, 'a file or a URL'];
const OPERATION: Check = [(value) => isText(value) || value === false, 'an operation, or false'];

const ANY_SOURCE: Record<keyof SourceOptions, Check> = {
  descriptionHeaders: [isObject, 'an object of headers'],
  credentials: [
    (value) => {
      if (!isObject(value)) return value === 'bearer' || value === 'basic' || value === false;
      const { header, query } = value as PlainObject;
      return Object.keys(value as object).length === 1 && (isPassable(header) || isText(query));
    },
    '"bearer", "basic", { header: name }, { query: name } or false',
  ],
  forwardHeaders: [
    allOf(isPassable),
    'an array of headers such as "authorization". Cookies go in forwardCookies',
  ],
  forwardCookies: [allOf(isToken), 'an array of names of cookies'],
  allow: NAMES,
  timeout: [
    (value) => Number.isInteger(value) && Number(value) > 0 && Number(value) < 2 ** 31,
    'a number of milliseconds',
  ],
};

const RESOURCE: Record<keyof ResourceOptions, Check> = {
  ...(Object.fromEntries(ROLES.map((role) => [role, OPERATION])) as Record<Role, Check>),
  id: TEXT,
  arguments: [isObject, 'an object'],
  result: [isObject, '{ rows, total, nextCursor }'],
  firstPage: [(value) => value === 0 || value === 1, '0 or 1'],
  references: textsBy('field'),
  fixed: [BY_MODEL[0], 'an object, keyed by argument'],
};

const LIST_ARGUMENTS: Record<ListArgument, Check> = {
  offset: TEXT,
  page: TEXT,
  cursor: TEXT,
  limit: TEXT,
  sort: TEXT,
  order: TEXT,
  search: TEXT,
};

export function checkSource(source: SourceOptions): void {
  if ('graphql' in source === 'openapi' in source)
    throw refuseOption('source', 'must have either graphql or openapi.');
  // The checks below would print a password that is in a URL.
  for (const [name, value] of Object.entries(source)) {
    if (/^https?:\/\/[^/?#]*@/i.test(String(value)))
      throw refuseOption(
        `source.${name}`,
        'has a user name in its URL. Each user gives their own, and descriptionHeaders is for reading the description.',
      );
  }
  if ('graphql' in source)
    checkPart('source', source, { graphql: WEB_URL, schema: PLACE, ...ANY_SOURCE }, 'graphql');
  else checkPart('source', source, { openapi: PLACE, url: WEB_URL, ...ANY_SOURCE }, 'openapi');
  for (const [name, value] of Object.entries(source.descriptionHeaders ?? {})) {
    if (!isToken(name) || !isText(value) || /[^\t\x20-\x7e]/.test(value))
      throw refuseOption('source.descriptionHeaders', `must have one line of ASCII for "${name}".`);
  }
}

export function checkResources(resources: Record<string, ResourceOptions>): void {
  for (const [name, resource] of Object.entries(resources)) {
    const place = `resources.${name}`;
    if (!/^[A-Za-z]\w*$/.test(name))
      throw new SetupError(`${place} of ${OWNER} must have a name such as "OrderLine".`);
    checkPart(place, resource, RESOURCE);
    checkPart(`${place}.arguments`, resource.arguments ?? {}, LIST_ARGUMENTS);
    const paths = { rows: TEXT, total: TEXT, nextCursor: TEXT };
    checkPart(`${place}.result`, resource.result ?? {}, paths);
  }
}
