// The options of a panel over another service, and the checks of their form.
import { BY_MODEL, isObject, SetupError, type Check } from '../../runtime/src/facade.js';
import type { PlainObject } from '../../schema/src/objects.js';
import { checkPart, isText, NAMES, OWNER, refuseOption, TEXT } from './option-checks.js';

interface AnySource {
  /** Sent to read the description at the start, and never with a user's call. */
  descriptionHeaders?: Record<string, string>;
  /** What each user is asked for before the first call. With `false`, nobody is ever asked. */
  credentials?: 'bearer' | 'basic' | { header: string } | { query: string } | false;
  /** The headers of a user's request to this app that go on to the service. */
  forwardHeaders?: string[];
  /** The cookies that pass between the browser and the service. */
  forwardCookies?: string[];
  /** More operations that your own pages may call. */
  allow?: string[];
  /** For one call, in milliseconds. 30,000 by default. */
  timeout?: number;
}

export interface GraphQLSource extends AnySource {
  /** The endpoint's URL. */
  graphql: string;
  /** In place of introspection: a file or URL of SDL, or of an introspection result. */
  schema?: string | URL;
}

export interface OpenApiSource extends AnySource {
  /** The document's file or URL. */
  openapi: string | URL;
  /** In place of the server that the document names. */
  url?: string;
}

export type SourceOptions = GraphQLSource | OpenApiSource;

export const ROLES = ['list', 'count', 'one', 'create', 'update', 'delete'] as const;
export type Role = (typeof ROLES)[number];

const LIST_ARGUMENTS = ['offset', 'page', 'cursor', 'limit', 'sort', 'order', 'search'] as const;
export type ListArgument = (typeof LIST_ARGUMENTS)[number];

/** An operation is a root field, an operation id, or `"GET /pets"`. `false` takes away one that a convention found. */
export interface ResourceOptions extends Partial<Record<Role, string | false>> {
  /** The field that tells records apart. */
  id?: string;
  /** The service's names for the list's arguments. */
  arguments?: Partial<Record<ListArgument, string>>;
  /** Where these are in the list's result, as dotted paths. */
  result?: { rows?: string; total?: string; nextCursor?: string };
  firstPage?: 0 | 1;
  /** The fields that hold the id of another resource, with its name. */
  references?: Record<string, string>;
  /** Values for arguments that the panel cannot fill in. Users can see and change them. */
  fixed?: Record<string, unknown>;
}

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

const ANY_SOURCE: Record<keyof AnySource, Check> = {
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
    const names = Object.fromEntries(LIST_ARGUMENTS.map((role) => [role, TEXT]));
    checkPart(`${place}.arguments`, resource.arguments ?? {}, names);
    const paths = { rows: TEXT, total: TEXT, nextCursor: TEXT };
    checkPart(`${place}.result`, resource.result ?? {}, paths);
  }
}
