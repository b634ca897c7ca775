// Each request, as each kind of server is asked it.
import type { Client } from './servers/prisma.js';

export interface Shape {
  document: string;
  variables?: object;
  /** With aliases that make its answer the same. Absent where it has no such operation. */
  postgraphile?: string;
  prisma: (client: Client) => Promise<object>;
  writes?: boolean;
}

const orderBy = { id: 'asc' };
const name = { select: { name: true } };
const BY_ID = 'orderBy: PRIMARY_KEY_ASC';

const NEW_ARTIST = {
  name: 'New artist',
  albums: {
    create: [
      {
        title: 'New album',
        tracks: { create: [1, 2, 3].map((n) => ({ name: `New track ${n}`, milliseconds: n })) },
      },
    ],
  },
};

const shapes = {
  point: {
    document: '{ track(where: { id: 42 }) { id name composer } }',
    postgraphile: '{ track: trackById(id: 42) { id name composer } }',
    prisma: async ({ track }) => ({
      track: await track.findUnique({
        where: { id: 42 },
        select: { id: true, name: true, composer: true },
      }),
    }),
  },
  flat: {
    document: '{ tracks(take: 100) { id name composer milliseconds bytes } }',
    postgraphile: `{ tracks: allTracksList(first: 100, ${BY_ID}) { id name composer milliseconds bytes } }`,
    prisma: async ({ track }) => ({
      tracks: await track.findMany({
        take: 100,
        orderBy,
        select: { id: true, name: true, composer: true, milliseconds: true, bytes: true },
      }),
    }),
  },
  toOne: {
    document: '{ tracks(take: 100) { id name genre { name } album { title artist { name } } } }',
    postgraphile: `{ tracks: allTracksList(first: 100, ${BY_ID}) {
      id name genre: genreByGenreId { name } album: albumByAlbumId { title artist: artistByArtistId { name } } } }`,
    prisma: async ({ track }) => ({
      tracks: await track.findMany({
        take: 100,
        orderBy,
        select: {
          id: true,
          name: true,
          genre: name,
          album: { select: { title: true, artist: name } },
        },
      }),
    }),
  },
  tree: {
    document:
      '{ artists(take: 50) { name albums(take: 10) { title tracks(take: 20) { name milliseconds genre { name } } } } }',
    postgraphile: `{ artists: allArtistsList(first: 50, ${BY_ID}) {
      name albums: albumsByArtistIdList(first: 10, ${BY_ID}) {
        title tracks: tracksByAlbumIdList(first: 20, ${BY_ID}) { name milliseconds genre: genreByGenreId { name } } } } }`,
    prisma: async ({ artist }) => {
      const tracks = { take: 20, orderBy, select: { name: true, milliseconds: true, genre: name } };
      const albums = { take: 10, orderBy, select: { title: true, tracks } };
      return {
        artists: await artist.findMany({ take: 50, orderBy, select: { name: true, albums } }),
      };
    },
  },
  topN: {
    document: '{ genres(take: 25) { name tracks(take: 3) { id name } } }',
    postgraphile: `{ genres: allGenresList(first: 25, ${BY_ID}) {
      name tracks: tracksByGenreIdList(first: 3, ${BY_ID}) { id name } } }`,
    prisma: async ({ genre }) => ({
      genres: await genre.findMany({
        take: 25,
        orderBy,
        select: { name: true, tracks: { take: 3, orderBy, select: { id: true, name: true } } },
      }),
    }),
  },
  create: {
    document: `mutation ($data: ArtistCreateInput!) {
      createArtist(data: $data) { name albums(take: 10) { title tracks(take: 20) { name } } } }`,
    variables: { data: NEW_ARTIST },
    writes: true,
    prisma: async ({ artist }) => {
      const tracks = { take: 20, orderBy, ...name };
      const albums = { take: 10, orderBy, select: { title: true, tracks } };
      return {
        createArtist: await artist.create({ data: NEW_ARTIST, select: { name: true, albums } }),
      };
    },
  },
} satisfies Record<string, Shape>;

export type ShapeName = keyof typeof shapes;
export const SHAPES: Record<ShapeName, Shape> = shapes;
