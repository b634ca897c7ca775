import {
  BOOLEAN,
  BY_MODEL,
  checkAll,
  isFunction,
  isGuard,
  isObject,
  LIST,
  SetupError,
  type Check,
} from '../../runtime/src/facade.js';
import { toArray, type PlainObject } from '../../schema/src/objects.js';
import { languageCodes } from './http/languages.js';
import { checkModelOptions } from './check-model-options.js';
import { checkPart, isText, MODULE, NAMES, OWNER, refuseOption, TEXT } from './option-checks.js';
import type { PrismaAdminAsyncOptions } from './async-options.js';
import type { PrismaAdminOptions } from './options.js';
import type { PageOptions } from './page-options.js';
import { checkResources, checkSource } from './check-source-options.js';

const WORDS: Check = [BY_MODEL[0], 'an object of translations'];
const ADDRESS: Check = [
  (value) => isText(value) && /^(https?:\/\/|mailto:|\/)/i.test(value),
  'a URL that starts with /, http://, https:// or mailto:',
];

const OPTIONS: Record<keyof PrismaAdminOptions, Check> = {
  path: [
    (value) => typeof value === 'string' && /^[\w./~-]*$/.test(value),
    'a path such as "/admin"',
  ],
  title: TEXT,
  include: NAMES,
  exclude: NAMES,
  order: NAMES,
  models: BY_MODEL,
  links: LIST,
  pages: LIST,
  locale: TEXT,
  languages: [BY_MODEL[0], 'an object, keyed by the code of a language'],
  guards: [
    (value) => toArray(value).every(isGuard),
    'guards: classes or objects with a canActivate method',
  ],
  public: BOOLEAN,
  login: [isObject, '{ mutation } or { url }'],
  endpoint: TEXT,
  source: [isObject, '{ graphql: url } or { openapi: urlOrFile }'],
  resources: [BY_MODEL[0], 'an object, keyed by the name of a resource'],
  imports: LIST,
};

const ASYNC_OPTIONS: Record<keyof PrismaAdminAsyncOptions, Check> = {
  imports: LIST,
  inject: LIST,
  useFactory: [isFunction, 'a function that returns the options'],
};

const PAGE: Record<keyof PageOptions, Check> = {
  path: [(value) => isText(value) && /^\/?[\w-]+$/.test(value), 'one word, such as "reports"'],
  label: TEXT,
  module: MODULE,
};

export function checkAsyncOptions(options: PrismaAdminAsyncOptions): void {
  checkAll(OWNER, options, ASYNC_OPTIONS, 'useFactory');
}

export function checkFactoryResult(options: PrismaAdminOptions): void {
  if (!isObject(options)) throw new SetupError(`useFactory of ${OWNER} must return the options.`);
  if (options.imports) {
    throw new SetupError(
      `Put imports beside useFactory of ${OWNER}: Nest reads them before the factory runs.`,
    );
  }
  checkOptions(options);
}

/** The options' form. The names in them are checked once the schema is built. */
export function checkOptions(options: PrismaAdminOptions): void {
  checkAll(OWNER, options, OPTIONS);
  for (const [name, model] of Object.entries(options.models ?? {}))
    checkModelOptions(`models.${name}`, model);
  for (const [index, link] of (options.links ?? []).entries())
    checkPart(`links[${index}]`, link, { label: TEXT, url: ADDRESS }, 'label', 'url');
  checkPages(options.pages ?? []);
  checkLanguages(options);
  const login = options.login as PlainObject | undefined;
  if (login?.url) checkPart('login', login, { url: ADDRESS, logoutUrl: ADDRESS });
  else if (login)
    checkPart('login', login, { mutation: TEXT, cookie: BOOLEAN, logout: TEXT }, 'mutation');
  checkService(options);

  const isGuarded = toArray(options.guards ?? []).length > 0;
  if (process.env.NODE_ENV === 'production' && !isGuarded && !options.public) {
    throw new SetupError(
      `${OWNER} has no guards, and NODE_ENV is "production". Give it guards: [AdminGuard], or ` +
        'public: true if anyone may open the panel.',
    );
  }
}

function checkService({ source, resources, endpoint, login }: PrismaAdminOptions): void {
  if (!source) {
    if (resources) throw refuseOption('resources', 'is for another service, and needs source.');
    return;
  }
  checkSource(source);
  checkResources(resources ?? {});
  if (endpoint) throw refuseOption('endpoint', "is for the app's own API, and not for a source.");
  if (!login || 'url' in login) return;
  if ('openapi' in source)
    throw refuseOption(
      'login',
      'has a mutation, and the source has no GraphQL. Without login, the panel asks for a token or a key.',
    );
  if (source.credentials !== undefined)
    throw refuseOption('source.credentials', 'has no use beside login.mutation.');
  if (login.cookie && !source.forwardCookies?.length)
    throw refuseOption('login.cookie', "needs the cookie's name in source.forwardCookies.");
}

function checkPages(pages: PageOptions[]): void {
  const paths = new Set<string>();
  for (const [index, page] of pages.entries()) {
    checkPart(`pages[${index}]`, page, PAGE, 'path', 'label', 'module');
    const path = page.path.replace('/', '').toLowerCase();
    if (paths.has(path)) throw refuseOption(`pages[${index}]`, 'has the path of an earlier page.');
    paths.add(path);
  }
}

function checkLanguages({ locale, languages = {} }: PrismaAdminOptions): void {
  for (const [code, language] of Object.entries(languages)) {
    if (!/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/.test(code))
      throw refuseOption('languages', `has "${code}", which is no code such as "it" or "pt-BR".`);
    checkPart(`languages.${code}`, language, { ra: WORDS, panel: WORDS, labels: WORDS });
    for (const part of ['panel', 'labels'] as const) {
      const [phrase] = Object.entries(language[part] ?? {}).find(([, text]) => !isText(text)) ?? [];
      if (phrase)
        throw refuseOption(`languages.${code}.${part}`, `must have text for "${phrase}".`);
    }
  }
  if (locale === undefined) return;
  const codes = languageCodes(languages);
  if (!codes.includes(locale) && !codes.includes(locale.replace(/-[A-Z]{2}$/, '')))
    throw refuseOption(
      'locale',
      `is "${locale}". The panel has ${codes.join(', ')}; \`languages\` adds more.`,
    );
}
