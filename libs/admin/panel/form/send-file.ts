// The first two steps of an upload. Saving the form, with the token, is the third.
import type { UploadRules } from '../../../schema/src/definition.js';
import { accepts, plainType } from '../../../schema/src/media-types.js';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { Send } from '../../src/data-provider/send.js';
import { known, t } from '../i18n/translate.js';
import { fileSize } from '../values/files.js';

interface Ticket {
  url: string;
  method: string;
  headers: Record<string, string>;
  token: string;
}

export interface Sending {
  send: Send;
  model: string;
  field: string;
  signal: AbortSignal;
  onProgress: (percent: number) => void;
}

const BEGIN = `mutation ($model: String!, $field: String!, $name: String!, $type: String!, $size: Float!) {
  ticket: createUpload(model: $model, field: $field, name: $name, type: $type, size: $size) { url method headers token }
}`;

/** What the server would refuse it for, as far as that shows without its bytes. */
export function problemWith({ name, size, type }: File, rules: UploadRules): string | undefined {
  if (size > rules.maxSize)
    return t('%{name} is larger than %{size}', { name, size: fileSize(rules.maxSize, 1024) });
  if (accepts(rules, plainType(type))) return undefined;
  return t('%{name} is not one of these types: %{types}', {
    name,
    types: rules.accept!.join(', '),
  });
}

/** Gives the token that stands for the file. */
export async function sendFile(file: File, sending: Sending): Promise<string> {
  const { send, model, field, signal } = sending;
  const asked = { model, field, name: file.name, type: plainType(file.type), size: file.size };
  const { ticket } = await send<{ ticket: Ticket }>(BEGIN, asked, signal).catch(
    ({ status, message }: DataProviderError) => {
      throw new Error(status === 403 ? t('You may not upload a file here') : known(message));
    },
  );
  signal.throwIfAborted();
  await sendBytes(file, ticket, sending);
  return ticket.token;
}

/** `fetch` tells no progress. */
function sendBytes(file: File, ticket: Ticket, { signal, onProgress }: Sending): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(ticket.method, ticket.url);
    for (const header of Object.entries(ticket.headers)) request.setRequestHeader(...header);
    request.upload.onprogress = ({ loaded, total }) => onProgress((100 * loaded) / (total || 1));
    request.onloadend = () =>
      request.status >= 200 && request.status < 300 ? resolve() : reject(refusalIn(request));
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

function refusalIn(request: XMLHttpRequest): Error {
  const { status } = request;
  if (status === 0)
    return new Error(t('The storage cannot be reached, or does not let this page send files'));
  return new Error(
    reasonIn(request) || t('The storage refused the file with HTTP %{status}', { status }),
  );
}

/** A folder's route answers with a problem in JSON, and S3 in XML. */
function reasonIn({ responseText, responseXML }: XMLHttpRequest): string | null | undefined {
  try {
    return (JSON.parse(responseText) as { detail?: string }).detail;
  } catch {
    return responseXML?.querySelector('Message')?.textContent;
  }
}
