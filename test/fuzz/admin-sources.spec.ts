// The panel's reading of another service's description. It is a file here, so no service is called.
import { join } from 'node:path';
import { afterAll, test } from '@jest/globals';
import { Logger } from '@nestjs/common';
import { ModuleFiles } from '../../dist/esm/admin/src/extensions/module-files.js';
import { openSource } from '../../dist/esm/admin/src/sources/open-source.js';
import { SetupError } from '../../dist/esm/runtime/src/facade.js';
import { NEST_SWAGGER, RELAY } from '../support/api-samples.js';
import { jsonMutationsOf, mutationsOf } from '../support/mutations.js';
import { collection, object, openApi, ref, text, whole } from '../support/openapi-documents.js';
import { writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { accepts, fuzz } from './support/outcomes.js';

Logger.overrideLogger(false);
const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const NEVER_CALLED = 'http://service.invalid/';
const path = join(folder, 'description');
const opens = (source) => (content) =>
  accepts(SetupError, () => {
    writeFiles(folder, { description: content });
    return openSource({ source }, '/admin/service', new ModuleFiles(), () => true);
  });

test('an OpenAPI document', () => {
  const pets = openApi(collection('/pets', 'Pet', { query: { limit: whole, name: text } }), {
    Pet: object({ id: whole, name: text, kind: { enum: ['cat'] }, mother: ref('Pet') }, ['name']),
  });
  const keys = '$ref allOf oneOf type enum items in name security servers operationId'.split(' ');
  return fuzz(
    200,
    jsonMutationsOf([pets, NEST_SWAGGER], keys, ['#', '#/paths', 'array', 'path', 'body']),
    opens({ openapi: path, url: NEVER_CALLED }),
  );
});

test('a GraphQL schema', () => {
  const plain = `type Pet { id: ID! name: String mother: Pet } input PetInput { name: String }
    type Query { allPets(page: Int, perPage: Int): [Pet!]! Pet(id: ID!): Pet }
    type Mutation { createPet(input: PetInput!): Pet deletePet(id: ID!): Boolean }`;
  return fuzz(
    200,
    mutationsOf([plain, plain, RELAY]),
    opens({ graphql: NEVER_CALLED, schema: path }),
  );
});
