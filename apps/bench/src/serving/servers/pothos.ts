// Pothos at its leanest: each type in select mode, so that only the columns asked for are read,
// relations that join the root's one Prisma call, no other plugin, and no Nest around Apollo.
import { createServer } from 'node:http';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express from 'express';
import type { GraphQLSchema } from 'graphql';
import type { Start } from './launch.js';
import { listen } from './listen.js';
import { connect, importGenerated, type Client } from './prisma.js';

// Pothos is installed only for a benchmark, and its own types need the generated client.
const PACKAGES = ['@pothos/core', '@pothos/plugin-prisma'];

type Define = (...args: unknown[]) => unknown;
type Kind = 'exposeInt' | 'exposeString' | 'relation' | 'prismaField' | 'field' | 'int' | 'string';
type FieldBuilder = Record<Kind, Define> & { arg: Define & { int: Define } };
interface Definition {
  select?: object;
  fields: (t: FieldBuilder) => object;
}
interface Builder {
  prismaObject(name: string, definition: Definition): void;
  inputType(name: string, definition: Definition): unknown;
  queryType(definition: Definition): void;
  mutationType(definition: Definition): void;
  toSchema(): GraphQLSchema;
}

const required = true;
const nullable = true;
const page = ({ take }: { take: number }): object => ({ take, orderBy: { id: 'asc' } });
const pageArgs = (t: FieldBuilder): object => ({ take: t.arg.int({ required }) });

function defineModels(builder: Builder): void {
  const model = (name: string, fields: Definition['fields']): void =>
    builder.prismaObject(name, {
      select: { id: true },
      fields: (t) => ({ id: t.exposeInt('id'), ...fields(t) }),
    });
  const list = (t: FieldBuilder, name: string): unknown =>
    t.relation(name, { args: pageArgs(t), query: page });

  model('Artist', (t) => ({ name: t.exposeString('name'), albums: list(t, 'albums') }));
  model('Genre', (t) => ({ name: t.exposeString('name'), tracks: list(t, 'tracks') }));
  model('Album', (t) => ({
    title: t.exposeString('title'),
    artist: t.relation('artist'),
    tracks: list(t, 'tracks'),
  }));
  model('Track', (t) => ({
    name: t.exposeString('name'),
    composer: t.exposeString('composer', { nullable }),
    milliseconds: t.exposeInt('milliseconds'),
    bytes: t.exposeInt('bytes', { nullable }),
    album: t.relation('album', { nullable }),
    genre: t.relation('genre', { nullable }),
  }));
}

function defineQueries(builder: Builder, prisma: Client): void {
  const where = builder.inputType('TrackWhereUniqueInput', {
    fields: (t) => ({ id: t.int({ required }) }),
  });
  const list = (t: FieldBuilder, type: string, delegate: Client['track']): unknown =>
    t.prismaField({
      type: [type],
      args: pageArgs(t),
      resolve: (query: object, _: unknown, args: { take: number }) =>
        delegate.findMany({ ...query, ...page(args) }),
    });
  builder.queryType({
    fields: (t) => ({
      artists: list(t, 'Artist', prisma.artist),
      genres: list(t, 'Genre', prisma.genre),
      tracks: list(t, 'Track', prisma.track),
      track: t.prismaField({
        type: 'Track',
        nullable,
        args: { where: t.arg({ type: where, required }) },
        resolve: (query: object, _: unknown, args: object) =>
          prisma.track.findUnique({ ...query, ...args }),
      }),
    }),
  });
}

function defineMutation(builder: Builder, prisma: Client): void {
  const input = (name: string, fields: Definition['fields']): unknown =>
    builder.inputType(name, { fields });
  const creating = (name: string, item: unknown): unknown =>
    input(name, (t) => ({ create: t.field({ type: [item], required }) }));
  const tracks = creating(
    'TracksInput',
    input('TrackCreateInput', (t) => ({
      name: t.string({ required }),
      milliseconds: t.int({ required }),
    })),
  );
  const albums = creating(
    'AlbumsInput',
    input('AlbumCreateInput', (t) => ({
      title: t.string({ required }),
      tracks: t.field({ type: tracks, required }),
    })),
  );
  const data = input('ArtistCreateInput', (t) => ({
    name: t.string({ required }),
    albums: t.field({ type: albums, required }),
  }));
  builder.mutationType({
    fields: (t) => ({
      createArtist: t.prismaField({
        type: 'Artist',
        args: { data: t.arg({ type: data, required }) },
        resolve: (query: object, _: unknown, args: object) =>
          prisma.artist.create({ ...query, ...args }),
      }),
    }),
  });
}

export const start: Start = async (launch) => {
  const [{ default: SchemaBuilder }, { default: plugin }] = (await Promise.all(
    PACKAGES.map((name) => import(name)),
  )) as [{ default: new (options: object) => Builder }, { default: string }];
  const generated = await importGenerated<{ getDatamodel(): object }>(launch, 'pothos.js');
  const client = await connect(launch);
  const builder = new SchemaBuilder({
    plugins: [plugin],
    defaultFieldNullability: false,
    prisma: { client, dmmf: generated.getDatamodel() },
  });
  defineModels(builder);
  defineQueries(builder, client);
  defineMutation(builder, client);

  const apollo = new ApolloServer({ schema: builder.toSchema() });
  await apollo.start();
  return listen(createServer(express().use('/graphql', express.json(), expressMiddleware(apollo))));
};
