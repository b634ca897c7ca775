// The operations of an OpenAPI 2 or 3 document.
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import { isPassable } from '../../check-source-options.js';
import type { Member, Operation } from '../service.js';
import { listIn, objectIn, textIn, type References } from './references.js';
import { Shapes } from './shapes.js';

export interface Route extends Operation {
  method: string;
  path: string;
  mediaType?: string;
  /** The declarations of those in the query and the headers. */
  parameters: PlainObject[];
}

interface Setting {
  document: PlainObject;
  references: References;
  /** The headers that a user's credentials or the app fill in, in lower case. */
  supplied: string[];
  hasOwnUrl: boolean;
}

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

/** A JSON Patch is a list of steps, and no record. */
const isJson = (type: string): boolean =>
  /^(\*\/\*|application\/([\w.-]+\+)?json)\s*(;|$)/i.test(type) && !/json-patch/i.test(type);

function jsonAmong(types: string[]): string | undefined {
  return types.find((type) => /^application\/json\b(?!-)/i.test(type)) ?? types.find(isJson);
}

export function routesOf(setting: Setting): Route[] {
  const { document, references } = setting;
  return Object.entries(objectIn(document.paths))
    .filter(([path]) => path.startsWith('/'))
    .flatMap(([path, value]) => {
      const item = references.follow(value);
      return METHODS.filter((method) => isPlainObject(item[method])).map((method) =>
        routeOf(setting, method.toUpperCase(), path, item, objectIn(item[method])),
      );
    });
}

function routeOf(
  setting: Setting,
  method: string,
  path: string,
  item: PlainObject,
  operation: PlainObject,
): Route {
  const { references, supplied, hasOwnUrl } = setting;
  const shapes = new Shapes(references);
  const declared = [...listIn(item.parameters), ...listIn(operation.parameters)].map((parameter) =>
    references.follow(parameter),
  );
  // A document may forget to declare one of the path's.
  const inPath = [...path.matchAll(/\{([^}]+)\}/g)].map(([, name]) => ({ name, in: 'path' }));
  const byPlace = new Map<string, PlainObject>(
    [...inPath, ...declared].map((one) => [`${String(one.in)} ${String(one.name)}`, one]),
  );
  const isOurs = ({ name, required }: PlainObject): boolean =>
    required === true && isPassable(name) && !supplied.includes(String(name).toLowerCase());
  const parameters = [...byPlace.values()].filter((one) => one.in !== 'header' || isOurs(one));

  const envelope = (place: string): Member => {
    const members = parameters
      .filter((one) => one.in === place)
      .map((one) => {
        const [content] = Object.values(objectIn(one.content));
        const schema = one.schema ?? objectIn(content).schema ?? { type: 'string', ...one };
        const required = place === 'path' || one.required === true;
        return shapes.member(String(one.name), schema, required, 'request');
      });
    const base = { name: place, type: 'Json', list: false, nullable: false } as const;
    return { ...base, required: true, isEnvelope: true, members: () => members };
  };
  const body = method === 'GET' ? undefined : bodyOf(setting, operation, parameters);
  const sent = body?.mediaType && shapes.member('body', body.schema, body.required, 'request');
  const response = responseOf(references, operation);
  const hasOwnServer = !hasOwnUrl && listIn(operation.servers ?? item.servers).length > 0;
  return {
    name: `${method} ${path}`,
    operationId: textIn(operation.operationId),
    method,
    path,
    mediaType: body?.mediaType?.replace('*/*', 'application/json'),
    parameters,
    args: [
      ...['path', 'header'].map(envelope),
      ...(sent ? [{ ...sent, isEnvelope: !sent.list && sent.members !== undefined }] : []),
      envelope('query'),
    ],
    result: response.schema ? shapes.member('', response.schema, true, 'response') : undefined,
    replaces: method === 'PUT',
    hasTotalHeader: response.headers.some((name) => name.toLowerCase() === 'x-total-count'),
    obstacle: hasOwnServer
      ? 'it has a server of its own'
      : body && !body.mediaType
        ? 'its body is not plain JSON'
        : undefined,
  };
}

function bodyOf(
  { document, references }: Setting,
  operation: PlainObject,
  parameters: PlainObject[],
): { mediaType?: string; schema?: unknown; required: boolean } | undefined {
  if (operation.requestBody) {
    const { content, required } = references.follow(operation.requestBody);
    const mediaType = jsonAmong(Object.keys(objectIn(content)));
    const { schema } = objectIn(objectIn(content)[mediaType ?? '']);
    return { mediaType, schema, required: required === true };
  }
  if (parameters.some((one) => one.in === 'formData' && one.required)) return { required: true };
  const body = parameters.find((one) => one.in === 'body');
  const types = listIn(operation.consumes ?? document.consumes).map(String);
  const mediaType = types.length > 0 ? jsonAmong(types) : 'application/json';
  return body && { mediaType, schema: body.schema, required: body.required === true };
}

function responseOf(
  references: References,
  { responses }: PlainObject,
): { schema: unknown; headers: string[] } {
  const all = Object.entries(objectIn(responses));
  const successes = all.filter(([status]) => status.startsWith('2'));
  const described = (successes.length > 0 ? successes : all.filter(([key]) => key === 'default'))
    .map(([, response]) => references.follow(response))
    .map(({ schema, content, headers }) => {
      const types = objectIn(content);
      return {
        schema: schema ?? objectIn(types[jsonAmong(Object.keys(types)) ?? '']).schema,
        headers: Object.keys(objectIn(headers)),
      };
    });
  return described.find(({ schema }) => schema) ?? { schema: undefined, headers: [] };
}
