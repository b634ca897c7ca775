import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { body, HASURA, NEST_SWAGGER, object, RELAY, STRAPI } from '../support/api-samples.js';
import { useImporter } from '../support/import.js';
import { listOf, ref } from '../support/openapi-documents.js';

const importing = useImporter();
const modelsOf = ({ text }) => text.match(/(?<=^model )\w+/gm).join(' ');
const api = (schemas, paths = {}) => ({
  'api.json': { openapi: '3.1.0', paths, components: { schemas } },
});

describe('GraphQL', () => {
  test("Relay's connections, edges and payloads are left out, and each is named", async () => {
    const { text, notes } = await importing({ 'a.graphql': RELAY }, 'postgresql');
    const plain = `type Author { id: ID! name: String! posts: [Post] nicknames: [String] }
      type Post { id: ID! author: Author! tags: [Tag!]! }
      type Tag { label: String! }`;
    expect(text).toBe((await importing({ 'b.graphql': plain }, 'postgresql')).text);
    for (const note of [
      'PostConnection, TagConnection, NameConnection: is a page of rows, so it is left out. --literal keeps it.',
      'PostEdge, TagEdge, NameEdge: is an edge',
      'PageInfo: tells of a page',
      'TitleTaken, CreatePostPayload, DeletePostPayload, Session: describes the outcome',
      'NotFoundError: describes an error',
      'Author.posts, Author.nicknames: has a type that wraps a list',
      'Post.tagsConnection: is another way to ask for a relation',
    ])
      expect(notes).toContain(note);
  });

  test("Hasura's aggregates are left out, though they have ids", async () => {
    const { text } = await importing({ 'a.graphql': HASURA });
    const plain = `type shelves { id: Int! room: String books: [books!]! }
      type books { id: Int! pages: Int shelf_id: Int! shelf: shelves! }`;
    expect(text).toBe((await importing({ 'b.graphql': plain })).text);
  });

  test('an envelope is the row in it, with no root type to go by', async () => {
    const result = await importing({ 'a.graphql': STRAPI });
    expect(modelsOf(result)).toBe('Cafe Owner Dish');
    expect(result.text).toMatch(/^owner Owner\? @relation[^]*^dishes Dish\[\]/m);
  });

  test.each(['default', 'simple', 'subgraph'])('our %s schema gives its models', async (name) => {
    const path = new URL(`../release/samples/v1/recorded/${name}.graphql`, import.meta.url);
    const result = await importing({ 'a.graphql': readFileSync(path, 'utf8') });
    expect(modelsOf(result)).toBe('Card Person Fine Loan Tool');
    expect(result.text).not.toMatch(/Connection|count/i);
  });

  test.each([
    [
      'that have the names of wrappers, and ids',
      `type Connection { id: ID! edges: [Edge] pageInfo: String }
       type Edge { id: ID! node: Page cursor: String }
       type Page { id: ID! items: [Request] totalCount: Int }
       type Request { id: ID! } type Error { id: ID! message: String }
       type Payload { id: ID! mass: Float } type PageInfo { key: String @id page: Int offset: Int }
       type Query { a: Connection } type Mutation { launch: Payload }`,
    ],
    [
      'with no id that only look like wrappers',
      `type Item { id: ID! } type Cart { items: [Item] total: Int } type WishList { items: [Item] }
       type Graph { nodes: [Item] edges: [Edge] } type Edge { from: Item to: Item }
       type ExamResult { item: Item score: Int } type SurveyResponse { by: Item on: Cart }`,
    ],
    [
      'that an entity holds',
      `type Job { id: ID! error: JobError last: RunResult min: MinHeat max: MaxHeat }
       type JobError { message: String code: Int } type RunResult { ok: Boolean }
       type MinHeat { degrees: Int } type MaxHeat { degrees: Int }`,
    ],
    [
      'that a query reads',
      'type A { id: ID } type Error { message: String } type Query { all: [Error] }',
    ],
    [
      'of an API that only writes',
      'type A { id: ID } type Note { text: String } type Mutation { add: Note }',
    ],
    ['beside which there is nothing', 'type PageInfo { hasNextPage: Boolean endCursor: String }'],
  ])('types %s stay', async (_, sdl) => {
    const files = { 'a.graphql': sdl };
    expect(await importing(files)).toEqual(await importing(files, 'sqlite', { literal: true }));
  });
});

describe('OpenAPI', () => {
  test("Nest's DTOs, pages and errors are left out, and a page is a list", async () => {
    const { text, notes } = await importing({ 'api.json': NEST_SWAGGER });
    const { Cat, Visit } = NEST_SWAGGER.components.schemas;
    const Owner = object({ id: 'integer', cats: listOf(ref('Cat')), visits: listOf(ref('Visit')) });
    expect(text).toBe((await importing(api({ Cat, Owner, Visit }))).text);
    for (const note of [
      'CreateCatDto, UpdateCatDto, CatCriteria, LoginDto: describes a request',
      'CatPage, OwnerPageDto: is a page of rows',
      'PageMetaDto, PaginatedDto: tells of a page',
      'Failure, Cause, Place: describes an error',
      'CatResponse, TokensDto: describes the outcome',
    ])
      expect(notes).toContain(note);
  });

  test("Swagger 2's bodies and responses count too, and `default` alone is no error", async () => {
    const to = (name) => ({ $ref: `#/definitions/${name}` });
    const result = await importing({
      'api.json': {
        swagger: '2.0',
        paths: {
          '/pets': {
            get: { responses: { default: { schema: listOf(to('Pet')) } } },
            post: {
              parameters: [{ in: 'body', schema: to('NewPet') }],
              responses: { 200: { schema: to('Pet') }, default: { schema: to('Oops') } },
            },
          },
        },
        definitions: {
          NewPet: object({ name: 'string' }),
          Pet: { allOf: [to('NewPet'), object({ id: 'integer' })] },
          Oops: object({ why: 'string' }),
        },
      },
    });
    expect(result.text).toBe(
      'model Pet {\nname String?\nid Int @id @default(autoincrement())\n}\n',
    );
  });

  test('with no paths, names and fields must agree', async () => {
    const schemas = {
      User: object({ id: 'integer', email: 'string' }),
      UserCreateRequest: object({ email: 'string' }),
      UserList: object({ users: listOf(ref('User')), nextPageToken: 'string' }),
      ErrorResponse: object({ code: 'integer', message: 'string' }),
      UserRequest: object({ id: 'integer', subject: 'string', userId: 'integer' }),
      Request: object({ id: 'integer', email: 'string' }),
      Error: object({ id: 'integer', message: 'string' }),
      Page: object({ id: 'integer', items: listOf(ref('User')), offset: 'integer' }),
    };
    expect(modelsOf(await importing(api(schemas)))).toBe('User UserRequest Request Error Page');
  });

  test('a request stays where it is all that describes its entity', async () => {
    const send = (name) => ({ requestBody: body(ref(name)), responses: { 201: {} } });
    const schemas = {
      CreateDogDto: object({ breed: 'string' }),
      UpdateDogDto: object({ breed: 'string' }),
      Toy: object({ id: 'integer', colour: 'string' }),
    };
    const paths = {
      '/dogs': { post: send('CreateDogDto'), patch: send('UpdateDogDto') },
      '/toys': { post: send('Toy') },
    };
    expect(modelsOf(await importing(api(schemas, paths)))).toBe('CreateDogDto Toy');
  });

  test('a plain JSON Schema is not judged', async () => {
    const $defs = { User: object({ id: 'integer' }), Error: object({ message: 'string' }) };
    expect(modelsOf(await importing({ 'a.json': { $defs } }))).toBe('User Error');
  });
});

test.each([
  ['a.graphql', HASURA, 8],
  ['api.json', NEST_SWAGGER, 16],
])('with literal, each type of %s is a model', async (name, content, count) => {
  const result = await importing({ [name]: content }, 'sqlite', { literal: true });
  expect(modelsOf(result).split(' ')).toHaveLength(count);
  expect(result.notes).not.toContain('--literal');
});
