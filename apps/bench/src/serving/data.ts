// The rows that are served: Chinook's own, or generated ones of the same size and skew.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

type Row = Record<string, string | number | null | undefined>;

/** By table, parents first, with the database's column names. */
export type Data = Record<'artist' | 'genre' | 'album' | 'track', Row[]>;

const SIZES = { artists: 275, genres: 25, albums: 347, tracks: 3503 };

export function readChinook(folder: string): Data {
  const text = readFileSync(join(folder, 'ChinookData.json'), 'utf8').trim();
  const tables = JSON.parse(text) as Record<'Artist' | 'Genre' | 'Album' | 'Track', Row[]>;
  return {
    artist: tables.Artist.map((row) => ({ id: row.ArtistId, name: row.Name })),
    genre: tables.Genre.map((row) => ({ id: row.GenreId, name: row.Name })),
    album: tables.Album.map((row) => ({
      id: row.AlbumId,
      title: row.Title,
      artist_id: row.ArtistId,
    })),
    track: tables.Track.map((row) => ({
      id: row.TrackId,
      name: row.Name,
      composer: row.Composer,
      milliseconds: row.Milliseconds,
      bytes: row.Bytes,
      unit_price: row.UnitPrice,
      album_id: row.AlbumId,
      genre_id: row.GenreId,
    })),
  };
}

/** A third of the tracks have the first genre, a few artists have many albums, and some have none. */
export function generateData(): Data {
  let state = 1;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const skewed = (size: number, power: number): number => 1 + Math.floor(size * random() ** power);
  const rows = (size: number, make: (id: number) => Row): Row[] =>
    Array.from({ length: size }, (_, index) => ({ id: index + 1, ...make(index + 1) }));

  const genres = Array.from({ length: SIZES.albums }, () => skewed(SIZES.genres, 3));
  const albums = Array.from({ length: SIZES.tracks }, () => skewed(SIZES.albums, 1.2)).sort(
    (a, b) => a - b,
  );
  return {
    artist: rows(SIZES.artists, (id) => ({ name: `Artist number ${id}` })),
    genre: rows(SIZES.genres, (id) => ({ name: `Genre ${id}` })),
    album: rows(SIZES.albums, (id) => ({
      title: `The album numbered ${id}`,
      // The busiest artists are spread over the ids, as they are in Chinook.
      artist_id: 1 + ((skewed(SIZES.artists, 1.8) * 67) % SIZES.artists),
    })),
    track: rows(SIZES.tracks, (id) => ({
      name: `Track number ${id}`,
      composer: random() < 0.28 ? null : `Composer ${skewed(850, 2)} and the band`,
      milliseconds: 60_000 + skewed(600_000, 2),
      bytes: 1_000_000 + skewed(20_000_000, 2),
      unit_price: 0.99,
      album_id: albums[id - 1],
      genre_id: genres[albums[id - 1]! - 1],
    })),
  };
}
