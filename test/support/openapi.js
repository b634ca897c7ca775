import { Validator } from '../rest-tools/node_modules/@seriousme/openapi-schema-validator/index.js';

/** What a public validator finds wrong with a document, and what the specification asks that its JSON Schema cannot. */
export async function openApiFaults(document) {
  const { valid, errors } = await new Validator().validate(JSON.parse(JSON.stringify(document)));
  const operations = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.values(item).map((own) => ({ path, ...own })),
  );
  const ids = operations.map(({ operationId }) => operationId);
  const inPath = ({ parameters }) =>
    parameters
      .filter((item) => item.in === 'path')
      .map(({ name }) => `{${name}}`)
      .join();
  return [
    ...(valid ? [] : [JSON.stringify(errors).slice(0, 2000)]),
    ...(new Set(ids).size < ids.length ? ['Two operations have one id.'] : []),
    ...operations
      .filter((own) => inPath(own) !== (own.path.match(/\{\w+\}/g) ?? []).join())
      .map(({ path }) => `${path} does not describe just its own parameters.`),
  ];
}
