// APIs in the styles of several tools. Each has types that are no entities.
import { listOf, ref } from './openapi-documents.js';

export const RELAY = `
interface Node { id: ID! }
interface UserError { message: String! }
type Author implements Node {
  id: ID!
  name: String!
  posts(first: Int, after: String): PostConnection!
  nicknames: NameConnection
}
type Post implements Node { id: ID! author: Author! tags: [Tag!]! tagsConnection: TagConnection }
type Tag { label: String! }
type PostConnection { edges: [PostEdge] pageInfo: PageInfo! totalCount: Int! totalWords: Int }
type PostEdge { node: Post cursor: String! }
type TagConnection { edges: [TagEdge] }
type TagEdge { node: Tag }
type NameConnection { edges: [NameEdge] pageInfo: PageInfo! }
type NameEdge { node: String cursor: String }
type PageInfo { hasNextPage: Boolean! endCursor: String }
type TitleTaken implements UserError { message: String! suggestion: String }
type NotFoundError { message: String! wanted: ID }
union PostResult = Post | NotFoundError
type CreatePostPayload { post: Post postEdge: PostEdge errors: [UserError!] clientMutationId: String query: Query }
type DeletePostPayload { id: ID! }
type Session { token: String! author: Author! }
type Query { node(id: ID!): Node post(id: ID!): PostResult posts: PostConnection }
type Mutation { createPost: CreatePostPayload deletePost(id: ID!): DeletePostPayload logIn: Session }
`;

export const HASURA = `
schema { query: query_root mutation: mutation_root }
type shelves { id: Int! room: String books(limit: Int): [books!]! books_aggregate: books_aggregate! }
type books { id: Int! pages: Int shelf_id: Int! shelf: shelves! }
type books_aggregate { aggregate: books_aggregate_fields nodes: [books!]! }
type books_aggregate_fields { count: Int! avg: books_avg_fields max: books_max_fields var_pop: books_var_pop_fields }
type books_avg_fields { id: Float pages: Float }
type books_max_fields { id: Int pages: Int shelf_id: Int }
type books_var_pop_fields { id: Float pages: Float }
type books_mutation_response { affected_rows: Int! returning: [books!]! }
type query_root { shelves: [shelves!]! books_aggregate: books_aggregate! }
type mutation_root { delete_books: books_mutation_response }
`;

export const STRAPI = `
type Cafe { id: ID! owner: OwnerEntityResponse dishes: DishRelationResponseCollection }
type Owner { id: ID! }
type Dish { id: ID! cafe: Cafe }
type OwnerEntityResponse { data: Owner }
type DishRelationResponseCollection { data: [Dish!]! meta: ResponseCollectionMeta }
type ResponseCollectionMeta { pagination: Pagination! }
type Pagination { total: Int! page: Int! pageSize: Int! pageCount: Int! }
`;

export const body = (schema) => ({ content: { 'application/json': { schema } } });

/** A property is a schema, or the name of a type. */
export const object = (properties) => ({
  type: 'object',
  properties: Object.fromEntries(
    Object.entries(properties).map(([name, type]) => [
      name,
      typeof type === 'string' ? { type } : type,
    ]),
  ),
});

export const NEST_SWAGGER = {
  openapi: '3.0.0',
  paths: {
    '/cats': {
      get: {
        parameters: [{ name: 'filter', in: 'query', schema: ref('CatCriteria') }],
        responses: {
          200: body({ allOf: [ref('PaginatedDto'), object({ results: listOf(ref('Cat')) })] }),
          default: { $ref: '#/components/responses/Failed' },
        },
      },
      post: {
        requestBody: body(ref('CreateCatDto')),
        responses: { 201: body(ref('CatResponse')) },
      },
    },
    '/cats/{id}': {
      patch: {
        requestBody: body(ref('UpdateCatDto')),
        responses: { 200: body(ref('Cat')), 404: { $ref: '#/components/responses/Missing' } },
      },
    },
    '/owners': { get: { responses: { 200: body(ref('OwnerPageDto')) } } },
    '/login': {
      post: { requestBody: body(ref('LoginDto')), responses: { 201: body(ref('TokensDto')) } },
    },
  },
  components: {
    responses: { Failed: body(ref('Failure')) },
    schemas: {
      Cat: object({ id: 'integer', name: 'string', owner: ref('Owner') }),
      Owner: object({
        id: 'integer',
        cats: ref('CatPage'),
        visits: object({ data: listOf(ref('Visit')), has_more: 'boolean' }),
      }),
      Visit: object({ reason: 'string', ownerId: 'integer' }),
      CreateCatDto: object({ name: 'string', ownerId: 'integer' }),
      UpdateCatDto: object({ id: 'integer', name: 'string' }),
      CatCriteria: object({ id: 'integer', name: 'string' }),
      CatResponse: object({ success: 'boolean', data: ref('Cat') }),
      CatPage: object({ items: listOf(ref('Cat')), total: 'integer' }),
      OwnerPageDto: object({ data: listOf(ref('Owner')), meta: ref('PageMetaDto') }),
      PageMetaDto: object({ page: 'integer', take: 'integer', tookMs: 'integer' }),
      PaginatedDto: object({ total: 'integer', limit: 'integer', offset: 'integer' }),
      LoginDto: object({ email: 'string', password: 'string' }),
      TokensDto: object({ jwt: 'string' }),
      Failure: object({
        id: 'string',
        causes: listOf(ref('Cause')),
        about: object({ of: ref('Place') }),
      }),
      Cause: object({ text: 'string' }),
      Place: object({ pointer: 'string' }),
    },
  },
};
