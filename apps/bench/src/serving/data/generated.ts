// Rows of Chinook's size and skew, for a run without it.
import type { Data, Row } from './tables.js';

const SIZES = {
  artists: 275,
  genres: 25,
  albums: 347,
  tracks: 3503,
  employees: 8,
  customers: 59,
  invoices: 412,
  lines: 2240,
};
const PLACES = [
  ['Boston', 'USA'],
  ['Paris', 'France'],
  ['Toronto', 'Canada'],
  ['Berlin', 'Germany'],
] as const;

function rows(size: number, make: (id: number) => Row): Row[] {
  return Array.from({ length: size }, (_, index) => ({ id: index + 1, ...make(index + 1) }));
}

/** A third of the tracks have the first genre, a few artists have many albums, and some have none. */
export function generateData(): Data {
  let state = 1;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const skewed = (size: number, power: number): number => 1 + Math.floor(size * random() ** power);

  // As in Chinook, no genre is without tracks.
  const genres = Array.from({ length: SIZES.albums }, (_, index) =>
    index < SIZES.genres ? index + 1 : skewed(SIZES.genres, 3),
  );
  const albums = Array.from({ length: SIZES.tracks }, () => skewed(SIZES.albums, 1.2)).sort(
    (a, b) => a - b,
  );
  return {
    artist: rows(SIZES.artists, (id) => ({ name: `Artist number ${id}` })),
    genre: rows(SIZES.genres, (id) => ({ name: id === 1 ? 'Rock' : `Genre ${id}` })),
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
    employee: rows(SIZES.employees, (id) => ({
      first_name: 'Employee',
      last_name: `Number ${id}`,
      title: 'Sales Support Agent',
      manager_id: id === 1 ? null : Math.floor(id / 2),
    })),
    customer: rows(SIZES.customers, (id) => ({
      first_name: 'Customer',
      last_name: `Number ${id}`,
      country: PLACES[id % PLACES.length]![1],
      email: `customer${id}@example.com`,
      support_rep_id: 3 + (id % 3),
    })),
    invoice: rows(SIZES.invoices, (id) => {
      const customer = 1 + (id % SIZES.customers);
      const [city, country] = PLACES[customer % PLACES.length]!;
      return {
        invoice_date: new Date(Date.UTC(2021, 0, Math.ceil(4.4 * id))),
        billing_city: city,
        billing_country: country,
        total: (99 * skewed(14, 2)) / 100,
        customer_id: customer,
      };
    }),
    invoice_line: rows(SIZES.lines, (id) => ({
      unit_price: 0.99,
      quantity: 1,
      invoice_id: Math.ceil((id * SIZES.invoices) / SIZES.lines),
      track_id: skewed(SIZES.tracks, 1),
    })),
  };
}
