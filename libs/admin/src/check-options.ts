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
import { CONTROLS } from './description/panel.js';
import type {
  FieldOptions,
  ModelOptions,
  PrismaAdminAsyncOptions,
  PrismaAdminOptions,
} from './options.js';

const OWNER = 'PrismaAdminModule';

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const TEXT: Check = [isText, 'text'];
const NAMES: Check = [(value) => Array.isArray(value) && value.every(isText), 'an array of names'];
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
  guards: [
    (value) => toArray(value).every(isGuard),
    'guards: classes or objects with a canActivate method',
  ],
  public: BOOLEAN,
  login: [isObject, '{ mutation } or { url }'],
  endpoint: TEXT,
  imports: LIST,
};

const ASYNC_OPTIONS: Record<keyof PrismaAdminAsyncOptions, Check> = {
  imports: LIST,
  inject: LIST,
  useFactory: [isFunction, 'a function that returns the options'],
};

const MODEL: Record<keyof ModelOptions, Check> = {
  label: TEXT,
  pluralLabel: TEXT,
  recordLabel: [
    (value) => toArray(value).every(isText),
    'the name of a field, or an array of them',
  ],
  listColumns: NAMES,
  order: NAMES,
  sort: [isObject, '{ field, order }'],
  readOnly: BOOLEAN,
  fields: [BY_MODEL[0], 'an object, keyed by field'],
};

const FIELD: Record<keyof FieldOptions, Check> = {
  label: TEXT,
  help: TEXT,
  readOnly: BOOLEAN,
  hidden: BOOLEAN,
  control: [(value) => CONTROLS.some((name) => name === value), `one of ${CONTROLS.join(', ')}`],
};

const ORDER: Check = [(value) => value === 'asc' || value === 'desc', '"asc" or "desc"'];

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
  const check = (
    place: string,
    given: unknown,
    checks: Record<string, Check>,
    needs?: string,
  ): void => {
    if (!isObject(given)) throw new SetupError(`${place} of ${OWNER} must be an object.`);
    checkAll(`${OWNER} (${place})`, given, checks, needs);
  };
  checkAll(OWNER, options, OPTIONS);
  for (const [name, model] of Object.entries(options.models ?? {})) {
    check(`models.${name}`, model, MODEL);
    if (model.sort)
      check(`models.${name}.sort`, model.sort, { field: TEXT, order: ORDER }, 'field');
    for (const [field, given] of Object.entries(model.fields ?? {}))
      check(`models.${name}.fields.${field}`, given, FIELD);
  }
  for (const [index, link] of (options.links ?? []).entries()) {
    for (const needed of ['label', 'url'])
      check(`links[${index}]`, link, { label: TEXT, url: ADDRESS }, needed);
  }
  const login = options.login as PlainObject | undefined;
  if (login?.url) check('login', login, { url: ADDRESS, logoutUrl: ADDRESS });
  else if (login)
    check('login', login, { mutation: TEXT, cookie: BOOLEAN, logout: TEXT }, 'mutation');

  const isGuarded = toArray(options.guards ?? []).length > 0;
  if (process.env.NODE_ENV === 'production' && !isGuarded && !options.public) {
    throw new SetupError(
      `${OWNER} has no guards, and NODE_ENV is "production". Give it guards: [AdminGuard], or ` +
        'public: true if anyone may open the panel.',
    );
  }
}
