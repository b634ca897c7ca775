// Files to send, a client's three steps, and a look at what a storage holds.
import { expect } from '@jest/globals';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

/** The mark comes after the picture's end, and tells one file from another. */
export const png = (mark = '') => Buffer.concat([Buffer.from(PIXEL, 'base64'), Buffer.from(mark)]);
export const HTML = Buffer.from('<!doctype html><script>document.title = "ran"</script>');
export const SVG = Buffer.from(
  '<?xml version="1.0"?>\n<!-- a -->\n<svg xmlns="http://www.w3.org/2000/svg"><script>1</script></svg>',
);

export const CREATE_UPLOAD = `mutation ($model: String!, $field: String!, $name: String!, $type: String!, $size: Float!) {
  createUpload(model: $model, field: $field, name: $name, type: $type, size: $size) { url method headers token }
}`;

/** What a ticket is asked with. `place` is such as 'Artist.portrait'. */
export function announcement(place, bytes = png(), more = {}) {
  const [model, field] = place.split('.');
  return { model, field, name: 'a.png', type: 'image/png', size: bytes.length, ...more };
}

export const ticketFor = ({ rest }, place, bytes = png(), more = {}) =>
  rest.json('POST /uploads', announcement(place, bytes, more));

export async function send({ url, method, headers }, body = png()) {
  const response = await fetch(url, { method, headers, body, duplex: 'half' });
  const text = await response.text();
  return { status: response.status, ...(text.startsWith('{') && JSON.parse(text)) };
}

/** Gives the token. */
export async function upload(app, place, bytes = png(), more = {}) {
  const ticket = await ticketFor(app, place, bytes, more);
  expect((await send(ticket, bytes)).status).toBeLessThan(300);
  return ticket.token;
}

export async function download(url) {
  const response = await fetch(url);
  const bytes = Buffer.from(await response.arrayBuffer());
  return { status: response.status, bytes, ...Object.fromEntries(response.headers) };
}

export async function keysIn(disk, folders = ['_pending', 'Artist', 'Paper', 'Work']) {
  const pages = await Promise.all(folders.map((name) => disk.listAll(name, { recursive: true })));
  return pages.flatMap(({ objects }) => [...objects].map(({ key }) => key)).sort();
}
