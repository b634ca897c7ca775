// Small OpenAPI documents, put together from their operations.
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items) => ({ type: 'array', items });
export const object = (properties, required = []) => ({ type: 'object', properties, required });
export const [text, whole] = [{ type: 'string' }, { type: 'integer' }];

const json = (schema) => ({ content: { 'application/json': { schema } } });

/** `query` has the schema of each parameter there. */
export function operation({ gives, takes, query = {}, ...more } = {}) {
  return {
    parameters: Object.entries(query).map(([name, schema]) => ({ name, in: 'query', schema })),
    requestBody: takes && json(takes),
    responses: { 200: { description: 'OK', ...(gives && json(gives)) } },
    ...more,
  };
}

export function openApi(paths, schemas = {}, more = {}) {
  return { openapi: '3.0.3', servers: [{ url: '/api' }], paths, components: { schemas }, ...more };
}

/** The five usual operations under a path. */
export function collection(path, name, list = {}) {
  const [gives, takes] = [ref(name), ref(name)];
  return {
    [path]: {
      get: operation({ gives: listOf(gives), ...list }),
      post: operation({ takes, gives }),
    },
    [`${path}/{id}`]: {
      get: operation({ gives }),
      put: operation({ takes, gives }),
      delete: operation(),
    },
  };
}
