// Requests that each try one thing.
import { BY_ID, type Shape } from './shape.js';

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

export const point: Shape = {
  query: '{ track(where: { id: 42 }) { id name composer } }',
  postgraphile: { query: '{ track: trackById(id: 42) { id name composer } }' },
};

export const flat: Shape = {
  query: '{ tracks(take: 100) { id name composer milliseconds bytes } }',
  postgraphile: {
    query: `{ tracks: allTracksList(first: 100, ${BY_ID}) { id name composer milliseconds bytes } }`,
  },
};

export const toOne: Shape = {
  query: '{ tracks(take: 100) { id name genre { name } album { title artist { name } } } }',
  postgraphile: {
    query: `{ tracks: allTracksList(first: 100, ${BY_ID}) {
      id name genre: genreByGenreId { name } album: albumByAlbumId { title artist: artistByArtistId { name } } } }`,
  },
  isNested: true,
};

export const tree: Shape = {
  query:
    '{ artists(take: 50) { name albums(take: 10) { title tracks(take: 20) { name milliseconds genre { name } } } } }',
  postgraphile: {
    query: `{ artists: allArtistsList(first: 50, ${BY_ID}) {
      name albums: albumsByArtistIdList(first: 10, ${BY_ID}) {
        title tracks: tracksByAlbumIdList(first: 20, ${BY_ID}) { name milliseconds genre: genreByGenreId { name } } } } }`,
  },
  isNested: true,
};

export const topN: Shape = {
  query: '{ genres(take: 25) { name tracks(take: 3) { id name } } }',
  postgraphile: {
    query: `{ genres: allGenresList(first: 25, ${BY_ID}) {
      name tracks: tracksByGenreIdList(first: 3, ${BY_ID}) { id name } } }`,
  },
  isNested: true,
};

export const create: Shape = {
  query: `mutation ($data: ArtistCreateInput!) {
    createArtist(data: $data) { name albums(take: 10) { title tracks(take: 20) { name } } } }`,
  variables: { data: NEW_ARTIST },
  writes: true,
};
