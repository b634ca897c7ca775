// Requests as the screens of an app send them. One has its whole filter in a variable, and the
// others a variable for each value, since clients do both.
import { BY_ID, type Shape } from './shape.js';

const SEARCH = { from: '2022-01-01T00:00:00Z', to: '2024-01-01T00:00:00Z', city: 'on', take: 25 };

export const filtered: Shape = {
  query: `query Invoices($from: DateTime!, $to: DateTime!, $city: String!, $take: Int!) {
    invoices(
      where: { invoiceDate: { gte: $from, lt: $to }, billingCity: { contains: $city } }
      orderBy: [{ invoiceDate: desc }, { id: desc }]
      take: $take
    ) { id invoiceDate billingCity total customer { firstName lastName } } }`,
  variables: SEARCH,
  postgraphile: {
    query: `query Invoices($from: Datetime!, $to: Datetime!, $city: String!, $take: Int!) {
      invoices: allInvoicesList(
        filter: { invoiceDate: { greaterThanOrEqualTo: $from, lessThan: $to }, billingCity: { includes: $city } }
        orderBy: [INVOICE_DATE_DESC, ID_DESC]
        first: $take
      ) { id invoiceDate billingCity total customer: customerByCustomerId { firstName lastName } } }`,
    variables: SEARCH,
  },
  isNested: true,
  scans: true,
};

export const related: Shape = {
  query: `query Sold($where: TrackWhereInput!) {
    tracks(where: $where, take: 50) { id name unitPrice album { title } } }`,
  variables: {
    where: {
      genre: { is: { name: { equals: 'Rock' } } },
      lines: { some: { invoice: { is: { billingCountry: { equals: 'USA' } } } } },
    },
  },
  postgraphile: {
    query: `query Sold($filter: TrackFilter!) {
      tracks: allTracksList(filter: $filter, first: 50, ${BY_ID}) {
        id name unitPrice album: albumByAlbumId { title } } }`,
    variables: {
      filter: {
        genreByGenreId: { name: { equalTo: 'Rock' } },
        invoiceLinesByTrackId: {
          some: { invoiceByInvoiceId: { billingCountry: { equalTo: 'USA' } } },
        },
      },
    },
  },
  isNested: true,
  scans: true,
};

const PAGE = { genre: 1, first: 25 };

/** No cursor is selected, since each server has its own. */
export const connection: Shape = {
  query: `query Tracks($genre: Int!, $first: Int!) {
    tracksConnection(where: { genreId: { equals: $genre } }, orderBy: [{ name: asc }, { id: asc }], first: $first) {
      totalCount
      pageInfo { hasNextPage hasPreviousPage }
      edges { node { id name milliseconds album { title } } } } }`,
  variables: PAGE,
  postgraphile: {
    query: `query Tracks($genre: Int!, $first: Int!) {
      tracksConnection: allTracks(condition: { genreId: $genre }, orderBy: [NAME_ASC, ID_ASC], first: $first) {
        totalCount
        pageInfo { hasNextPage hasPreviousPage }
        edges { node { id name milliseconds album: albumByAlbumId { title } } } } }`,
    variables: PAGE,
  },
  lacksPothos: true,
  isNested: true,
};

export const detail: Shape = {
  query: `query Customer($id: Int!) {
    customer(where: { id: $id }) {
      firstName lastName email
      supportRep { firstName lastName title }
      _count { invoices }
      invoices(orderBy: [{ invoiceDate: desc }, { id: desc }], take: 10) {
        id invoiceDate total
        lines(take: 20) { quantity unitPrice track { name album { title artist { name } } } } } } }`,
  variables: { id: 5 },
  postgraphile: {
    query: `query Customer($id: Int!) {
      customer: customerById(id: $id) {
        firstName lastName email
        supportRep: employeeBySupportRepId { firstName lastName title }
        _count: invoicesByCustomerId { invoices: totalCount }
        invoices: invoicesByCustomerIdList(orderBy: [INVOICE_DATE_DESC, ID_DESC], first: 10) {
          id invoiceDate total
          lines: invoiceLinesByInvoiceIdList(first: 20, ${BY_ID}) {
            quantity unitPrice
            track: trackByTrackId { name album: albumByAlbumId { title artist: artistByArtistId { name } } } } } } }`,
    variables: { id: 5 },
  },
  isNested: true,
};
