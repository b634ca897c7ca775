// Who gets a ticket and a URL, the route of a folder, and the panel.
import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { Query, Resolver } from '@nestjs/graphql';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { Artist, ArtistController, UploadTicketController } from '#fixtures/gallery';
import { SOURCES } from '../support/data-provider.js';
import { isCurator, self, useGallery } from '../support/gallery.js';
import { AdminGuard } from '../support/guards.js';
import { restClient } from '../support/rest-client.js';
import {
  announcement,
  CREATE_UPLOAD,
  download,
  keysIn,
  png,
  send,
  ticketFor,
  upload,
} from './support/files.js';

const db = useGallery();
afterEach(() => jest.restoreAllMocks());

const PORTRAIT = 'Artist.portrait';
const CURATOR = { user: '99', role: 'admin' };
const httpAdmin = {
  canActivate: (execution) => execution.switchToHttp().getRequest().headers.role === 'admin',
};
const files = () => keysIn(db.options().storage);

async function withPortrait(app) {
  return app.rest.json('PATCH /artists/101', { portrait: await upload(app, PORTRAIT) });
}

describe('a ticket', () => {
  const both = { create: isCurator, update: isCurator };
  test.each([
    ['guard', { guards: { Artist: { write: AdminGuard } } }],
    ['policy', { policies: { Artist: both } }],
    ['field rule', { fieldPolicies: { Artist: { phone: { read: self }, portrait: both } } }],
  ])("needs a write's %s", async (_, module) => {
    const app = await db.serveBoth(module);
    const asked = announcement(PORTRAIT);
    expect(await app.error(CREATE_UPLOAD, asked)).toMatchObject({
      code: 'FORBIDDEN',
      message: 'You may not upload to Artist.portrait.',
    });
    expect((await app.rest.problem('POST /uploads', asked)).status).toBe(403);
    await app.with(CURATOR).data(CREATE_UPLOAD, asked);
    await app.rest.with(CURATOR).json('POST /uploads', asked);
    await ticketFor(app, 'Work.image');
  });

  test('is given to who may create or update, and lets them write no more than before', async () => {
    const app = await db.serve({ guards: { Artist: { update: AdminGuard } } });
    const portrait = await upload(app, PORTRAIT);
    expect((await app.rest.problem('PATCH /artists/101', { portrait })).status).toBe(403);
    const artist = await app.rest.json('POST /artists', { displayName: 'cy', portrait });
    expect(await files()).toEqual([artist.portrait]);
  });

  test("needs the guards of a controller's subclass", async () => {
    @UseGuards(httpAdmin)
    class Mine extends ArtistController {}
    const { rest } = await db.serve({ controllers: [Mine, UploadTicketController] });
    expect((await rest.problem('POST /uploads', announcement(PORTRAIT))).status).toBe(403);
    await rest.with(CURATOR).json('POST /uploads', announcement(PORTRAIT));
  });
});

test('a URL is given only to who may read the field', async () => {
  @Resolver()
  class Raw {
    @Query(() => Artist)
    raw() {
      return db.prisma.artist.findUnique({ where: { id: 101 } });
    }
  }
  const fieldPolicies = { Artist: { phone: { read: self }, portrait: { read: self } } };
  const app = await db.serveBoth({ fieldPolicies }, { providers: [Raw] });
  expect((await withPortrait(app)).portraitUrl).toBeNull();
  const urlsFor = async (user) => {
    const { artist, work, raw } = await app.with({ user }).data(`{
      artist(where: { id: 101 }) { portraitUrl }
      work(where: { id: 101 }) { artist { portraitUrl } }
      raw { portraitUrl }
    }`);
    const rest = app.rest.with({ user });
    const ofRest = [
      await rest.json('GET /artists/101?select=portraitUrl'),
      (await rest.json('GET /works/101?include=artist')).artist,
    ];
    return [artist, work.artist, raw, ...ofRest].map(({ portraitUrl }) => portraitUrl);
  };
  expect(await urlsFor('102')).toEqual(Array(5).fill(null));
  for (const url of await urlsFor('101')) expect((await download(url)).bytes).toEqual(png());
});

describe("a folder's route", () => {
  test('follows the global prefix and CORS, and asks no global guard', async () => {
    const { url } = await db.serve(
      {},
      {
        providers: [{ provide: APP_GUARD, useValue: httpAdmin }],
        setUp: (nest) => nest.setGlobalPrefix('api/v1').enableCors({ methods: 'GET,PUT' }),
      },
    );
    const rest = restClient(`${url}/api/v1`);
    expect((await rest.send('POST /uploads', announcement(PORTRAIT))).status).toBe(403);
    const { portraitUrl } = await withPortrait({ rest: rest.with(CURATOR) });
    expect(portraitUrl).toContain(`${url}/api/v1/_files?token=`);
    expect(await download(portraitUrl)).toMatchObject({
      bytes: png(),
      'access-control-allow-origin': '*',
      'content-security-policy': expect.stringMatching(/^sandbox; default-src 'none'/),
      'x-content-type-options': 'nosniff',
    });
    const head = await fetch(portraitUrl, { method: 'HEAD' });
    expect(head.headers.get('content-length')).toBe('70');
    const headers = { origin: url, 'access-control-request-method': 'PUT' };
    const preflight = await fetch(portraitUrl, { method: 'OPTIONS', headers });
    expect(preflight.headers.get('access-control-allow-methods')).toContain('PUT');
  });

  test('takes each URL for its own purpose and time', async () => {
    const app = await db.serve({ uploadExpiresIn: 60 });
    const { portraitUrl } = await withPortrait(app);
    const ticket = await ticketFor(app, PORTRAIT);
    const notOurs = { status: 403, detail: 'This URL was not given by this server.' };
    for (const url of [portraitUrl, `${app.url}/_files?token=${ticket.token}`, `${app.url}/_files`])
      expect(await send({ ...ticket, url })).toMatchObject(notOurs);
    expect((await download(ticket.url)).status).toBe(403);
    const portrait = new URL(portraitUrl).searchParams.get('token');
    expect((await app.rest.problem('PATCH /artists/102', { portrait })).status).toBe(400);

    await app.rest.json('PATCH /artists/101', { portrait: null });
    expect((await download(portraitUrl)).status).toBe(404);
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 76_000);
    expect(await send(ticket)).toMatchObject({ status: 403, detail: 'This URL has expired.' });
    expect([(await download(portraitUrl)).status, await files()]).toEqual([403, []]);
  });

  test('keeps nothing of a stream that is too long or is cut off', async () => {
    const app = await db.serve();
    const ticket = await ticketFor(app, PORTRAIT);
    const endless = Readable.from([png(), Buffer.alloc(300_000)]);
    expect(await send(ticket, endless)).toMatchObject({ status: 413, code: 'BAD_USER_INPUT' });
    expect(await files()).toEqual([]);

    const partial = request(ticket.url, { method: 'PUT', headers: ticket.headers });
    partial.write(png().subarray(0, 10));
    while ((await files()).length === 0);
    expect((await send(ticket)).status).toBe(409);
    const early = await app.rest.problem('PATCH /artists/101', { portrait: ticket.token });
    expect(early.detail).toContain('still being sent');
    await once(partial.destroy(), 'error');
    while ((await files()).length > 0);
    expect([(await send(ticket)).status, app.logged]).toEqual([204, []]);
  });

  test("says so when a parser of Express's has taken the bytes", async () => {
    const setUp = (nest) => nest.useBodyParser('raw');
    const app = await db.serve({}, { driver: 'apollo', setUp });
    expect(await send(await ticketFor(app, PORTRAIT))).toMatchObject({
      status: 415,
      detail: expect.stringContaining('body parsers'),
    });
  });

  test('has the origin of uploadOrigin, and warns where there is no secret', async () => {
    for (const [uploadOrigin, start] of [
      ['https://files.example.org/', 'https://files.example.org/_files?'],
      ['/', '/_files?'],
    ]) {
      const app = await db.serve({ uploadOrigin, uploadSecret: undefined });
      expect((await ticketFor(app, PORTRAIT)).url.slice(0, start.length)).toBe(start);
      expect(app.logged).toEqual([expect.stringContaining('There is no uploadSecret')]);
    }
  });
});

describe('the admin', () => {
  const serve = () => db.serveBoth({}, { imports: [PrismaAdminModule.forRoot()] });

  test.each(Object.entries(SOURCES))('from %s never sends a key back', async (_, connect) => {
    const app = await serve();
    const { portrait } = await withPortrait(app);
    const provider = connect(app);
    const [ann] = (await provider.getList('Artist', { sort: { field: 'id', order: 'ASC' } })).data;
    expect(ann).toMatchObject({ portrait, portraitUrl: expect.stringContaining('/_files?') });
    for (const [displayName, previousData] of [
      ['Anna', ann],
      ['Anne', undefined],
    ]) {
      const data = { displayName, portrait };
      const saved = await provider.update('Artist', { id: 101, data, previousData });
      expect(saved.data).toMatchObject(data);
    }
    const data = { displayName: 'copy', portrait, portraitUrl: ann.portraitUrl };
    expect((await provider.create('Artist', { data })).data.portrait).toBeNull();
    const file = await upload(app, 'Paper.file');
    const paper = await provider.create('Paper', { data: { work_id: 101, file } });
    expect(await files()).toEqual([portrait, paper.data.file]);
  });

  test('offers an upload in its forms and lists, and names no record by a key', async () => {
    const { resources } = await (await serve()).rest.json('GET /admin/description.json');
    const [artist, paper] = ['Artist', 'Paper'].map((own) =>
      resources.find(({ name }) => name === own),
    );
    const portrait = artist.fields.find(({ name }) => name === 'portrait');
    expect([portrait.hidden, portrait.create, portrait.update]).toEqual([false, 'optional', true]);
    expect(paper.fields.find(({ name }) => name === 'file')).toMatchObject({
      create: 'required',
      upload: { maxSize: 2 ** 31 },
    });
    expect([...paper.recordLabel, ...paper.listColumns]).toEqual(['id', 'work_id', 'file']);
  });
});
