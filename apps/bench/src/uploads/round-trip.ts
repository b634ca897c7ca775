// A file's whole life as a client sees it. Its bytes are made as they are sent.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { get, request, type IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';

interface Ticket {
  url: string;
  method: string;
  headers: Record<string, string>;
  token: string;
}

const BLOCK = randomBytes(2 ** 20);

async function call<Answer>(method: string, url: string, body: object = {}): Promise<Answer> {
  const headers = { 'content-type': 'application/json', connection: 'close' };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${method} ${url} failed: ${await response.text()}`);
  return (await response.json()) as Answer;
}

/** Uploads a file, stores it in a row, downloads it and deletes the row. It fails unless the same bytes come back. */
export async function roundTrip(origin: string, megabytes: number): Promise<void> {
  const size = megabytes * BLOCK.length;
  const file = { model: 'Paper', field: 'file', name: 'a.bin', type: '', size };
  const { url, method, headers, token } = await call<Ticket>('POST', `${origin}/uploads`, file);

  const [sent, received] = [createHash('sha1'), createHash('sha1')];
  function* blocks(): Generator<Buffer> {
    for (let count = 0; count < megabytes; count++) {
      sent.update(BLOCK);
      yield BLOCK;
    }
  }
  const upload = request(url, { method, headers: { ...headers, 'content-length': size } });
  const [[answer]] = await Promise.all([
    once(upload, 'response') as Promise<[IncomingMessage]>,
    pipeline(blocks, upload),
  ]);
  if (answer.resume().statusCode !== 204) throw new Error(`The upload got ${answer.statusCode}.`);

  const { id, fileUrl } = await call<{ id: number; fileUrl: string }>('POST', `${origin}/papers`, {
    file: token,
  });
  const [download] = (await once(get(fileUrl), 'response')) as [AsyncIterable<Buffer>];
  for await (const chunk of download) received.update(chunk);
  if (sent.digest('hex') !== received.digest('hex')) throw new Error('Other bytes came back.');
  await call('DELETE', `${origin}/papers/${id}`);
}
