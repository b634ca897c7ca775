// As much of Prisma's arguments as the shapes use.
import type { Builder } from './pothos-builder.js';

const INPUTS: Record<string, Record<string, string | [string]>> = {
  TrackWhereUniqueInput: { id: 'Int' },
  CustomerWhereUniqueInput: { id: 'Int' },
  StringFilter: { equals: 'String', contains: 'String' },
  DateTimeFilter: { gte: 'DateTime', lt: 'DateTime' },
  GenreWhereInput: { name: 'StringFilter' },
  GenreRelationFilter: { is: 'GenreWhereInput' },
  InvoiceWhereInput: {
    invoiceDate: 'DateTimeFilter',
    billingCity: 'StringFilter',
    billingCountry: 'StringFilter',
  },
  InvoiceRelationFilter: { is: 'InvoiceWhereInput' },
  InvoiceLineWhereInput: { invoice: 'InvoiceRelationFilter' },
  InvoiceLineListFilter: { some: 'InvoiceLineWhereInput' },
  TrackWhereInput: { genre: 'GenreRelationFilter', lines: 'InvoiceLineListFilter' },
  InvoiceOrderByInput: { id: 'SortOrder', invoiceDate: 'SortOrder' },
  TrackCreateInput: { name: 'String', milliseconds: 'Int' },
  TracksInput: { create: ['TrackCreateInput'] },
  AlbumCreateInput: { title: 'String', tracks: 'TracksInput' },
  AlbumsInput: { create: ['AlbumCreateInput'] },
  ArtistCreateInput: { name: 'String', albums: 'AlbumsInput' },
};

export function defineInputs(builder: Builder): void {
  builder.enumType('SortOrder', { values: ['asc', 'desc'] });
  builder.scalarType('Decimal', { serialize: String });
  builder.scalarType('DateTime', {
    serialize: (value: Date) => value.toISOString(),
    parseValue: (value: string) => new Date(value),
  });
  for (const [name, fields] of Object.entries(INPUTS)) {
    builder.inputType(name, {
      fields: (t) =>
        Object.fromEntries(Object.entries(fields).map(([key, type]) => [key, t.field({ type })])),
    });
  }
}
