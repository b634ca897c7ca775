// The tables of models.ts. Each also has an `id`.

export interface Table {
  /** In SQL that all three databases take, except for `text` and `datetime`. */
  columns: string;
  /** The table that each foreign key refers to. */
  references?: Record<string, TableName>;
}

export type TableName =
  'artist' | 'genre' | 'album' | 'track' | 'employee' | 'customer' | 'invoice' | 'invoice_line';

export type Row = Record<string, string | number | Date | null | undefined>;

/** With the database's column names. A table's ids count from 1. */
export type Data = Record<TableName, Row[]>;

/** Parents first. */
export const TABLES: Record<TableName, Table> = {
  artist: { columns: 'name text NOT NULL' },
  genre: { columns: 'name text NOT NULL' },
  album: {
    columns: 'title text NOT NULL, artist_id int NOT NULL',
    references: { artist_id: 'artist' },
  },
  track: {
    columns: `name text NOT NULL, composer text, milliseconds int NOT NULL, bytes int,
      unit_price decimal(10, 2) NOT NULL DEFAULT 0.99, album_id int, genre_id int`,
    references: { album_id: 'album', genre_id: 'genre' },
  },
  employee: {
    columns: 'first_name text NOT NULL, last_name text NOT NULL, title text, manager_id int',
    references: { manager_id: 'employee' },
  },
  customer: {
    columns: `first_name text NOT NULL, last_name text NOT NULL, country text, email text NOT NULL,
      support_rep_id int`,
    references: { support_rep_id: 'employee' },
  },
  invoice: {
    columns: `invoice_date datetime NOT NULL, billing_city text, billing_country text,
      total decimal(10, 2) NOT NULL, customer_id int NOT NULL`,
    references: { customer_id: 'customer' },
  },
  invoice_line: {
    columns: `unit_price decimal(10, 2) NOT NULL, quantity int NOT NULL, invoice_id int NOT NULL,
      track_id int NOT NULL`,
    references: { invoice_id: 'invoice', track_id: 'track' },
  },
};

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export function foreignKeys(table: TableName): [column: string, parent: TableName][] {
  return Object.entries(TABLES[table].references ?? {});
}
