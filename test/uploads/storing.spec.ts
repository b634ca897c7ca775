// From a ticket to a stored file and its URL, on a folder and on S3.
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { PrismaApi, PrismaUploads } from 'prisma-nestjs';
import { toPrismaArgs } from '#fixtures/gallery';
import { useGallery } from '../support/gallery.js';
import { contextOf } from '../support/listen.js';
import { refusal } from '../support/service.js';
import {
  announcement,
  CREATE_UPLOAD,
  download,
  HTML,
  keysIn,
  png,
  send,
  SVG,
  ticketFor,
  upload,
} from './support/files.js';
import { useS3 } from './support/s3.js';

const db = useGallery();
const newBucket = useS3();
afterEach(() => jest.restoreAllMocks());

const PORTRAIT = 'Artist.portrait';
const SET_PORTRAIT = `mutation ($token: String) {
  updateArtist(where: { id: 101 }, data: { portrait: { set: $token } }) { portrait portraitUrl }
}`;
const portraitOf = async (id) => (await db.prisma.artist.findUnique({ where: { id } })).portrait;
const later = (seconds) => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + seconds * 1000);

async function serve(disk, module = {}, start = db.serve) {
  const app = await start({ storage: disk, ...module });
  const refused = async (portrait) =>
    (await app.rest.problem('PATCH /artists/101', { portrait })).detail;
  return { ...app, disk, refused, api: app.nest.get(PrismaApi) };
}

describe.each([
  ['a folder', async () => db.options().storage],
  ['S3', newBucket],
])('on %s', (_, newDisk) => {
  test('a file is stored and fetched over GraphQL, REST and the service', async () => {
    const app = await serve(await newDisk(), {}, db.serveBoth);
    const { createUpload } = await app.data(CREATE_UPLOAD, announcement(PORTRAIT, png('1')));
    await send(createUpload, png('1'));
    const { updateArtist } = await app.data(SET_PORTRAIT, { token: createUpload.token });
    expect(await download(updateArtist.portraitUrl)).toMatchObject({
      bytes: png('1'),
      'content-type': 'image/png',
      'content-disposition': expect.stringMatching(/^inline; filename="a.png"/),
    });

    const image = await upload(app, 'Work.image', png('2'));
    const work = await app.rest.json('POST /works', { title: 'Fog', artistId: 101, image });
    expect((await download(work.imageUrl)).bytes).toEqual(png('2'));

    const data = Object.freeze({ workId: 101, file: await upload(app, 'Paper.file', png('3')) });
    const { file } = await app.api.for(contextOf(1)).paper.create({ data });
    const url = await app.nest.get(PrismaUploads).url(file);
    expect((await download(new URL(url, app.url))).bytes).toEqual(png('3'));

    expect(await keysIn(app.disk)).toEqual([updateArtist.portrait, file, work.image]);
    await app.rest.json('DELETE /artists/101');
    expect([await keysIn(app.disk), app.logged]).toEqual([[], []]);
  });

  test('nothing but a live token for that field, whose file was sent, is taken', async () => {
    const app = await serve(await newDisk());
    const stranger = await serve(app.disk, { uploadSecret: 'another' });
    const ticket = await ticketFor(app, PORTRAIT);
    const [body, signature] = ticket.token.split('.');
    const longer = Buffer.from(body, 'base64url').toString().replace('[', '[9');
    for (const forged of [
      'Artist/portrait/0123456789abcdef0123456789abcdef.png',
      '../../a.png',
      '',
      `${Buffer.from(longer).toString('base64url')}.${signature}`,
      (await ticketFor(stranger, PORTRAIT)).token,
    ])
      expect(await app.refused(forged)).toMatch(/portrait must be the token of an upload/);
    expect(await app.refused((await ticketFor(app, 'Work.image')).token)).toMatch(/another field/);
    expect(await app.refused(ticket.token)).toMatch(/whose file was not sent/);
    expect(await keysIn(app.disk, ['_pending', '_used', 'Artist'])).toEqual([]);

    await send(ticket);
    later(3602);
    expect(await app.refused(ticket.token)).toMatch(/has expired/);
    expect([await portraitOf(101), await keysIn(app.disk, ['Artist'])]).toEqual([null, []]);
  });

  test('bytes that are not what was announced are refused, and not kept', async () => {
    const app = await serve(await newDisk());
    const sized = (bytes) => Buffer.concat([bytes, Buffer.alloc(200, ' ')]).subarray(0, 200);
    for (const [type, bytes, problem] of [
      ['image/png', png('x'.repeat(30_000)), /more than the 200 bytes|has 30070 bytes/],
      ['image/png', png(), /has 70 bytes, and was said to have 200/],
      ['image/png', sized(HTML), /is not the image\/png that it was said to be/],
      ['image/jpeg', sized(png()), /is not the image\/jpeg .*, but image\/png/],
    ]) {
      const ticket = await ticketFor(app, PORTRAIT, bytes, { type, size: 200 });
      // Our route refuses at once. S3 takes the bytes, and the write refuses them.
      const { detail } = await send(ticket, bytes);
      const ofWrite = await app.refused(ticket.token);
      expect(detail ?? ofWrite).toMatch(problem);
      expect(await keysIn(app.disk, ['_pending', '_used', 'Artist'])).toEqual([]);
    }
    expect(await portraitOf(101)).toBeNull();
  });

  test('a token serves one write, and its URL cannot change the stored file', async () => {
    const app = await serve(await newDisk());
    const ticket = await ticketFor(app, PORTRAIT, png('1'));
    await send(ticket, png('1'));
    const portrait = ticket.token;
    // A write that fails does not use it up.
    await app.rest.problem('PATCH /artists/101', { portrait, displayName: 'bob' });
    const answers = await Promise.all(
      [101, 102].map((id) => app.rest.send(`PATCH /artists/${id}`, { portrait })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 400]);
    const { body } = answers.find(({ status }) => status === 200);
    expect(await keysIn(app.disk)).toEqual([body.portrait]);

    await send(ticket, png('2'));
    expect(await app.refused(portrait)).toMatch(/has been used already/);
    expect((await download(body.portraitUrl)).bytes).toEqual(png('1'));
  });

  test('bytes that are replaced between the check and the copy are refused', async () => {
    const disk = await newDisk();
    const copy = disk.copy.bind(disk);
    disk.copy = async (source, ...rest) => {
      await disk.put(source, Buffer.alloc(png().length, HTML));
      return copy(source, ...rest);
    };
    const app = await serve(disk);
    expect(await app.refused(await upload(app, PORTRAIT))).toMatch(/is not the image\/png/);
    expect([await portraitOf(101), await keysIn(disk)]).toEqual([null, []]);
  });

  test('a name is no path, and a page is served as a download', async () => {
    const app = await serve(await newDisk());
    const long = `${'é'.repeat(300)}.png`;
    for (const [name, type, bytes, served, disposition] of [
      ['../../up.png', 'image/png', png(), 'image/png', 'inline; filename="up.png"'],
      ['..\\a"\r\nX: 1.exe', 'image/png', png(), 'image/png', 'inline; filename="aX_ 1.exe.png"'],
      ['..', 'image/png', png(), 'image/png', 'inline; filename="file.png"'],
      [long, 'image/png', png(), 'image/png', `UTF-8''${'%C3%A9'.repeat(43)}.png`],
      ['a.html', 'text/html', HTML, 'application/octet-stream', 'attachment; filename="a.html"'],
      ['a.html', 'text/plain', HTML, 'text/plain', 'attachment; filename="a.html.txt"'],
      ['a.png', '', HTML, 'application/octet-stream', 'attachment; filename="a.png"'],
      ['a.svg', 'image/svg+xml', SVG, 'image/svg+xml', 'attachment; filename="a.svg"'],
      ['none.txt', 'text/plain', Buffer.alloc(0), 'text/plain', 'attachment; filename="none.txt"'],
    ]) {
      const file = await upload(app, 'Paper.file', bytes, { name, type });
      const paper = await app.rest.json('POST /papers', { workId: 101, file });
      expect(paper.file).toMatch(/^Paper\/file\/[\w-]{32,170}\.(png|bin|txt|svg)$/);
      expect(await download(paper.fileUrl)).toMatchObject({
        bytes,
        'content-type': expect.stringContaining(served),
        'content-disposition': expect.stringContaining(disposition),
      });
    }
  });

  test('a sweep removes the uploads that nobody used, and with orphans the files that no row holds', async () => {
    const app = await serve(await newDisk());
    const uploads = app.nest.get(PrismaUploads);
    await upload(app, PORTRAIT);
    for (const id of [101, 102])
      await app.rest.json(`PATCH /artists/${id}`, { portrait: await upload(app, PORTRAIT) });
    await db.prisma.artist.delete({ where: { id: 102 } });
    await app.disk.put('Artist/portrait/mine.png', png());
    expect(await uploads.sweep({ orphans: true })).toBe(0);
    expect(await keysIn(app.disk, ['_used'])).toHaveLength(2);

    later(3603);
    expect([await uploads.sweep(), await uploads.sweep({ orphans: true })]).toEqual([1, 1]);
    expect(await keysIn(app.disk, ['_pending', '_used', 'Artist'])).toEqual([
      await portraitOf(101),
      'Artist/portrait/mine.png',
    ]);
    await expect(uploads.sweep({ olderThan: '1h' })).rejects.toThrow('a number of seconds');
  });
});

test("S3's URL is signed for the announced size, and the log tells of a checksum that no file would match", async () => {
  const app = await serve(await newBucket({ requestChecksumCalculation: 'WHEN_SUPPORTED' }));
  await ticketFor(app, PORTRAIT);
  const { searchParams } = new URL((await ticketFor(app, PORTRAIT)).url);
  expect(searchParams.get('X-Amz-SignedHeaders')).toContain('content-length');
  expect(app.logged).toEqual([expect.stringContaining("requestChecksumCalculation: 'WHEN_REQ")]);
});

test('a storage that fails is UNAVAILABLE, with the cause in the log alone', async () => {
  const app = await serve(await newBucket({ bucket: 'missing' }));
  await expect(app.nest.get(PrismaUploads).sweep()).rejects.toThrow('cannot be reached');
  expect(app.logged).toEqual([expect.stringContaining('bucket does not exist')]);
});

test('a ticket is refused for what the field does not take', async () => {
  const app = await serve(db.options().storage, {}, db.serveBoth);
  for (const [more, message] of [
    [{ size: 20_481 }, 'takes a file of at most 20480 bytes, and this one has 20481'],
    [{ type: 'image/gif' }, 'takes image/png or image/jpeg, and this file is image/gif'],
    [{ type: '' }, 'and this file is application/octet-stream'],
    [{ type: 'png' }, 'must be a media type'],
    [{ size: -1 }, 'whole number of bytes'],
    [{ size: 1.5 }, 'whole number of bytes'],
    [{ field: 'portrai' }, 'Did you mean Artist.portrait?'],
    [{ model: 'Work', field: 'picture' }, 'is Work.picture, which takes no upload'],
  ]) {
    const asked = announcement(PORTRAIT, png(), more);
    const [code, text] = ['BAD_USER_INPUT', expect.stringContaining(message)];
    expect(await app.error(CREATE_UPLOAD, asked)).toMatchObject({ code, message: text });
    expect(await app.rest.problem('POST /uploads', asked)).toMatchObject({ code, detail: text });
  }
  for (const type of ['image/svg+xml', 'image/x+json', 'image/made-up']) {
    const ticket = await ticketFor(app, 'Work.image', HTML, { type });
    expect((await send(ticket, HTML)).detail).toContain(`is not the ${type}`);
  }
});

test('a key is taken from system() alone, and never from a client by way of it', async () => {
  const app = await serve(db.options().storage, {}, db.serveBoth);
  const { api } = app;
  const args = { where: { id: 101 }, data: { portrait: 'old/ann.png' } };
  const clients = (set) =>
    toPrismaArgs('Artist', 'update', { ...args, data: { portrait: { set } } });
  const nested = { works: { create: { title: 'Fog', papers: { create: [{ file: 'a.png' }] } } } };
  const notToken = {
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('must be the token'),
  };
  expect(await app.error(SET_PORTRAIT, { token: 'old/ann.png' })).toMatchObject(notToken);
  for (const write of [
    () => api.for(contextOf(1), { guards: false }).artist.update(args),
    () => api.for(contextOf(1)).artist.update({ ...args, data: nested }),
    () => api.for(contextOf(1)).paper.createMany({ data: [{ workId: 101, file: 'a.png' }] }),
    () => api.system().artist.update(clients('old/ann.png')),
  ])
    expect(await refusal(write())).toMatchObject(notToken);
  await expect(db.prisma.artist.update(clients('old/ann.png'))).rejects.toThrow('PrismaApi');
  expect(await portraitOf(101)).toBeNull();

  await app.disk.put('old/ann.png', png());
  await api.system().artist.update(args);
  expect((await download((await app.rest.json('GET /artists/101')).portraitUrl)).bytes).toEqual(
    png(),
  );
  await api.system().artist.update(clients(await upload(app, PORTRAIT)));
  expect(await keysIn(app.disk, ['old', 'Artist'])).toEqual([await portraitOf(101)]);

  for (const portrait of ['../outside.png', 'https://example.org/a.png', '_pending/a']) {
    await api.system().artist.update({ ...args, data: { portrait } });
    expect((await app.rest.json('GET /artists/101')).portraitUrl).toBeNull();
  }
});
