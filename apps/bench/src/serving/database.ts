import { randomUUID } from 'node:crypto';
import pg from 'pg';
import type { Data } from './data.js';

const TABLES = `
  CREATE TABLE artist (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE genre (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE album (id serial PRIMARY KEY, title text NOT NULL, artist_id int NOT NULL);
  CREATE TABLE track (
    id serial PRIMARY KEY, name text NOT NULL, composer text, milliseconds int NOT NULL, bytes int,
    unit_price numeric(10, 2) NOT NULL DEFAULT 0.99, album_id int, genre_id int
  )`;

/** Added after the rows, which is much faster for a million of them. Chinook has the same indexes. */
const KEYS = `
  ALTER TABLE album ADD FOREIGN KEY (artist_id) REFERENCES artist;
  ALTER TABLE track ADD FOREIGN KEY (album_id) REFERENCES album, ADD FOREIGN KEY (genre_id) REFERENCES genre;
  CREATE INDEX ON album (artist_id);
  CREATE INDEX ON track (album_id);
  CREATE INDEX ON track (genre_id)`;

/** Ids from here on are of rows that a benchmark wrote. */
const FIRST_WRITTEN_ID = 10_000_000;

export class Database {
  private constructor(
    readonly url: string,
    private readonly client: pg.Client,
  ) {}

  /** Makes a database of its own on the server, and drops it when the work ends. */
  static async using<T>(server: string, work: (database: Database) => Promise<T>): Promise<T> {
    const name = `bench_${randomUUID().replaceAll('-', '')}`;
    const url = Object.assign(new URL(server), { pathname: name }).href;
    const [admin, client] = [new pg.Client(server), new pg.Client(url)];
    await admin.connect();
    try {
      await admin.query(`CREATE DATABASE ${name}`);
      // Otherwise the create would time the disk.
      await admin.query(`ALTER DATABASE ${name} SET synchronous_commit = off`);
      await client.connect();
      await client.query(TABLES);
      return await work(new Database(url, client));
    } finally {
      await client.end();
      await admin.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`).finally(() => admin.end());
    }
  }

  async fill(data: Data): Promise<void> {
    for (const [table, rows] of Object.entries(data)) {
      await this.client.query(
        `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`,
        [JSON.stringify(rows)],
      );
      await this.client.query(`ALTER SEQUENCE ${table}_id_seq RESTART ${FIRST_WRITTEN_ID}`);
    }
    await this.finish();
  }

  async fillCrowded(genres: number, tracksEach: number): Promise<void> {
    await this.client.query(`
      INSERT INTO genre SELECT n, 'Genre ' || n FROM generate_series(1, ${genres}) n;
      INSERT INTO track (id, name, milliseconds, genre_id)
        SELECT n, 'Track ' || n, n, 1 + n % ${genres} FROM generate_series(1, ${genres * tracksEach}) n`);
    await this.finish();
  }

  /** So that every measurement meets the same tables. */
  async undoWrites(): Promise<void> {
    for (const table of ['track', 'album', 'artist'])
      await this.client.query(`DELETE FROM ${table} WHERE id >= ${FIRST_WRITTEN_ID}`);
    await this.client.query('VACUUM track, album, artist');
  }

  private async finish(): Promise<void> {
    await this.client.query(KEYS);
    await this.client.query('VACUUM ANALYZE artist, genre, album, track');
  }
}
