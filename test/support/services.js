// Other people's services, on loopback, for a panel to stand in front of.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll } from '@jest/globals';
import express from 'express';
import { buildSchema, graphql, GraphQLError } from 'graphql';
import { serviceProvider } from '../../libs/admin/panel/sources/service-provider.js';

/** Gives a function that starts an Express app, which `setUp` gives its routes. `seen` has its requests. */
export function useServices() {
  const servers = [];
  afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));
  return async (setUp) => {
    const seen = [];
    const keepText = (request, _, bytes) => (request.text = String(bytes));
    const app = express().use(express.json({ type: ['json', '+json'], verify: keepText }));
    app.use((request, _, next) => (seen.push(request), next()));
    setUp(app);
    const server = createServer(app).listen(0, '127.0.0.1');
    servers.push(server);
    await once(server, 'listening');
    return { url: `http://127.0.0.1:${server.address().port}`, seen };
  };
}

/** The routes of a GraphQL service at /graphql. A resolver gets its arguments, and the request. */
export function graphqlRoutes(sdl, rootValue = {}) {
  const schema = buildSchema(sdl);
  return (app) =>
    app.post('/graphql', async (request, response) => {
      const { query: source, variables: variableValues } = request.body;
      response.json(
        await graphql({ schema, source, variableValues, rootValue, contextValue: request }),
      );
    });
}

export const LIBRARY_SCHEMA = `
  enum Binding { PAPER, CLOTH }
  type Size { height: Int!, width: Int! }
  input SizeInput { height: Int!, width: Int! }
  type Writer { id: ID!, name: String! }
  type Book { isbn: String!, title: String!, pages: Int, binding: Binding!, size: Size, writer: Writer, isLent: Boolean! }
  type Shelf { hits: [Book!]!, found: Int! }
  type Problem { message: String! }
  type BookPayload { book: Book, userErrors: [Problem!]! }
  input NewBook { isbn: String!, title: String!, pages: Int, binding: Binding!, size: SizeInput, writerId: ID }
  input BookChange { title: String!, pages: Int, binding: Binding, size: SizeInput, writerId: ID }
  type Query {
    catalogue(branch: String!, from: Int, most: Int, words: String, writerId: ID): Shelf!
    lookUp(isbn: String!): Book
    everyWriter: [Writer!]!
    openingHours: String
  }
  type Mutation {
    signIn(card: String!): String
    acquire(book: NewBook!): BookPayload!
    amend(isbn: String!, change: BookChange!): BookPayload!
    discard(isbn: String!): Boolean!
    lend(isbn: String!): Book
    burnEverything: Boolean
  }
`;

export const LIBRARY_RESOURCES = {
  Book: {
    ...{ list: 'catalogue', one: 'lookUp', create: 'acquire', update: 'amend', delete: 'discard' },
    arguments: { offset: 'from', limit: 'most', search: 'words' },
    result: { total: 'found' },
    fixed: { branch: 'north' },
  },
  Writer: { list: 'everyWriter' },
};

/** A GraphQL API that follows no convention. Every field but signIn wants the token that this gives. */
export function library() {
  const writers = [
    { id: 'w1', name: 'Tove Jansson' },
    { id: 'w2', name: 'Italo Calvino' },
  ];
  const books = Array.from({ length: 30 }, (_, index) => ({
    ...{ isbn: `isbn-${index + 1}`, title: `Volume ${index + 1}`, pages: 100 + index },
    ...{ binding: 'PAPER', size: { height: 20, width: 13 }, isLent: false },
    writerId: index < 2 ? 'w1' : 'w2',
  }));
  const find = (isbn) => books.find((book) => book.isbn === isbn);
  const shown = (book) =>
    book && { ...book, writer: writers.find(({ id }) => id === book.writerId) };
  const resolvers = {
    catalogue({ from = 0, most = 10, words = '', writerId }) {
      const all = books.filter(
        (book) => book.title.includes(words) && (writerId ?? book.writerId) === book.writerId,
      );
      return { hits: all.slice(from, from + Math.min(most, 20)).map(shown), found: all.length };
    },
    lookUp: ({ isbn }) => shown(find(isbn)),
    everyWriter: () => writers,
    openingHours: () => '9 to 5',
    acquire({ book }) {
      if (find(book.isbn)) return { userErrors: [{ message: 'We have that book already.' }] };
      books.push({ ...book, isLent: false });
      return { book: shown(books.at(-1)), userErrors: [] };
    },
    amend: ({ isbn, change }) => ({
      book: shown(Object.assign(find(isbn), change)),
      userErrors: [],
    }),
    discard: ({ isbn }) =>
      !find(isbn).isLent && books.splice(books.indexOf(find(isbn)), 1).length > 0,
    lend: ({ isbn }) => shown(Object.assign(find(isbn), { isLent: true })),
  };
  const state = { books, find, token: 'token-1' };
  const guarded = Object.entries(resolvers).map(([name, resolve]) => [
    name,
    (args, { headers }) => {
      if (headers.authorization === `Bearer ${state.token}`) return resolve(args);
      throw new GraphQLError('Who are you?', { extensions: { code: 'UNAUTHENTICATED' } });
    },
  ]);
  const signIn = ({ card }) => (card === '1234' ? state.token : null);
  return Object.assign(state, {
    routes: graphqlRoutes(LIBRARY_SCHEMA, { ...Object.fromEntries(guarded), signIn }),
  });
}

/** The description that a panel's app serves, and the page's own data provider on it. */
export async function panelClient({ url }, headers = {}) {
  const description = await (await fetch(`${url}/admin/description.json`, { headers })).json();
  const request = (address, init) =>
    fetch(address, { ...init, headers: { 'content-type': 'application/json', ...headers } });
  return {
    resources: Object.fromEntries(description.resources.map((item) => [item.name, item])),
    provider: serviceProvider(description, `${url}/admin/service`, request),
  };
}
