import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Data, Row } from './tables.js';

export function readChinook(folder: string): Data {
  const text = readFileSync(join(folder, 'ChinookData.json'), 'utf8').trim();
  const tables = JSON.parse(text) as Record<string, Row[]>;
  const rows = (table: string, columns: (row: Row) => Row): Row[] =>
    tables[table]!.map((row) => ({ id: row[`${table}Id`], ...columns(row) }));
  return {
    artist: rows('Artist', (row) => ({ name: row.Name })),
    genre: rows('Genre', (row) => ({ name: row.Name })),
    album: rows('Album', (row) => ({ title: row.Title, artist_id: row.ArtistId })),
    track: rows('Track', (row) => ({
      name: row.Name,
      composer: row.Composer,
      milliseconds: row.Milliseconds,
      bytes: row.Bytes,
      unit_price: row.UnitPrice,
      album_id: row.AlbumId,
      genre_id: row.GenreId,
    })),
    employee: rows('Employee', (row) => ({
      first_name: row.FirstName,
      last_name: row.LastName,
      title: row.Title,
      manager_id: row.ReportsTo,
    })),
    customer: rows('Customer', (row) => ({
      first_name: row.FirstName,
      last_name: row.LastName,
      country: row.Country,
      email: row.Email,
      support_rep_id: row.SupportRepId,
    })),
    invoice: rows('Invoice', (row) => ({
      invoice_date: new Date(`${String(row.InvoiceDate)}Z`),
      billing_city: row.BillingCity,
      billing_country: row.BillingCountry,
      total: row.Total,
      customer_id: row.CustomerId,
    })),
    invoice_line: rows('InvoiceLine', (row) => ({
      unit_price: row.UnitPrice,
      quantity: row.Quantity,
      invoice_id: row.InvoiceId,
      track_id: row.TrackId,
    })),
  };
}
