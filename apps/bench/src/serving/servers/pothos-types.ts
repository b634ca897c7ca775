// Each type is in select mode, so that only the columns asked for are read, and its relations join
// the root's one Prisma call.
import type { Builder, Definition, FieldBuilder } from './pothos-builder.js';
import type { Client, Delegate } from './prisma.js';

const required = true;
const nullable = true;
const page = (args: object): object => ({ orderBy: { id: 'asc' }, ...args });
const pageArgs = (t: FieldBuilder): object => ({ take: t.arg.int({ required }) });
const invoiceOrder = (t: FieldBuilder): object => ({
  orderBy: t.arg({ type: ['InvoiceOrderByInput'] }),
});

export function defineModels(builder: Builder): void {
  const model = (name: string, fields: Definition['fields']): void =>
    builder.prismaObject(name, {
      select: { id: true },
      fields: (t) => ({ id: t.exposeInt('id'), ...fields(t) }),
    });
  const list = (t: FieldBuilder, name: string, args?: object): unknown =>
    t.relation(name, { args: { ...pageArgs(t), ...args }, query: page });
  const person = (t: FieldBuilder): object => ({
    firstName: t.exposeString('firstName'),
    lastName: t.exposeString('lastName'),
  });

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
    unitPrice: t.expose('unitPrice', { type: 'Decimal' }),
    album: t.relation('album', { nullable }),
    genre: t.relation('genre', { nullable }),
  }));
  model('Employee', (t) => ({ ...person(t), title: t.exposeString('title', { nullable }) }));
  builder.objectType('CustomerCount', { fields: (t) => ({ invoices: t.exposeInt('invoices') }) });
  model('Customer', (t) => ({
    ...person(t),
    email: t.exposeString('email'),
    supportRep: t.relation('supportRep', { nullable }),
    invoices: list(t, 'invoices', invoiceOrder(t)),
    _count: t.field({
      type: 'CustomerCount',
      select: { _count: { select: { invoices: true } } },
      resolve: ({ _count }: { _count: object }) => _count,
    }),
  }));
  model('Invoice', (t) => ({
    invoiceDate: t.expose('invoiceDate', { type: 'DateTime' }),
    billingCity: t.exposeString('billingCity', { nullable }),
    total: t.expose('total', { type: 'Decimal' }),
    customer: t.relation('customer'),
    lines: list(t, 'lines'),
  }));
  model('InvoiceLine', (t) => ({
    quantity: t.exposeInt('quantity'),
    unitPrice: t.expose('unitPrice', { type: 'Decimal' }),
    track: t.relation('track'),
  }));
}

export function defineOperations(builder: Builder, prisma: Client): void {
  const list = (t: FieldBuilder, type: string, delegate: Delegate, more?: object): unknown =>
    t.prismaField({
      type: [type],
      args: { ...pageArgs(t), ...more },
      resolve: (query: object, _: unknown, args: object) =>
        delegate.findMany({ ...query, ...page(args) }),
    });
  const one = (t: FieldBuilder, type: string, delegate: Delegate): unknown =>
    t.prismaField({
      type,
      nullable,
      args: { where: t.arg({ type: `${type}WhereUniqueInput`, required }) },
      resolve: (query: object, _: unknown, args: object) =>
        delegate.findUnique({ ...query, ...args }),
    });
  builder.queryType({
    fields: (t) => ({
      artists: list(t, 'Artist', prisma.artist),
      genres: list(t, 'Genre', prisma.genre),
      tracks: list(t, 'Track', prisma.track, { where: t.arg({ type: 'TrackWhereInput' }) }),
      invoices: list(t, 'Invoice', prisma.invoice, {
        where: t.arg({ type: 'InvoiceWhereInput' }),
        ...invoiceOrder(t),
      }),
      track: one(t, 'Track', prisma.track),
      customer: one(t, 'Customer', prisma.customer),
    }),
  });
  builder.mutationType({
    fields: (t) => ({
      createArtist: t.prismaField({
        type: 'Artist',
        args: { data: t.arg({ type: 'ArtistCreateInput', required }) },
        resolve: (query: object, _: unknown, args: object) =>
          prisma.artist.create({ ...query, ...args }),
      }),
    }),
  });
}
