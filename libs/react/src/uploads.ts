import { ApiError, errorOf } from './api-error.js';
import { send, type Connection } from './requests.js';
import type { Schema } from './schema.js';

interface Ticket {
  url: string;
  method: string;
  headers: Record<string, string>;
  token: string;
}

/** Uploads each file among the values, and puts its token in its place. */
export async function withTokens(
  connection: Connection,
  { models, uploadPath }: Schema,
  model: string,
  data: object,
): Promise<object> {
  const values: Record<string, unknown> = { ...data };
  for (const field of models[model]!.uploads ?? []) {
    const file = values[field];
    if (!(file instanceof Blob)) continue;
    try {
      values[field] = await upload(connection, uploadPath!, { model, field }, file);
    } catch (error) {
      throw error instanceof ApiError
        ? new ApiError(error.status, { ...error.problem, field })
        : error;
    }
  }
  return values;
}

async function upload(
  connection: Connection,
  path: string,
  place: { model: string; field: string },
  file: Blob,
): Promise<string> {
  const { name = 'file', type, size } = file as Partial<File>;
  const { json, response } = await send<Ticket>(connection, 'POST', path, {
    body: { ...place, name, type, size },
  });
  // The URL is its own permission, and may be another host's, which must not get the user's headers.
  const { url, method, headers, token } = json;
  const sent = await fetch(new URL(url, response.url), { method, headers, body: file });
  if (!sent.ok) throw await errorOf(sent);
  return token;
}
