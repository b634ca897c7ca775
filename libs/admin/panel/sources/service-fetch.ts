// Calls the service, and asks the user for credentials when it wants some.
import { fromResponse, type ResponseError } from '../../src/data-provider/errors.js';
import { ANSWERED_HEADER } from '../../src/sources/protocol.js';
import type { Session } from '../session/session.js';

/** A refused call is made again once the user has answered, so a form that was being saved is not lost. */
export async function serviceFetch(
  session: Session,
  url: RequestInfo | URL,
  request: RequestInit = {},
): Promise<Response> {
  const { prompt, form, settings } = session;
  const { schemes, asksFirst } = settings.service!;
  if (asksFirst && !session.hasCredentials) await prompt.ask('first');
  for (;;) {
    const [answers, hadCredentials] = [prompt.answers, session.hasCredentials];
    const headers = { 'content-type': 'application/json', ...session.headers() };
    const response = await fetch(url, { ...request, headers });
    if (!response.headers.has(ANSWERED_HEADER) || (!form && schemes.length === 0)) return response;
    const status = await statusOf(response);
    // Some services answer 403 to a caller whom they do not know.
    if (status !== 401 && (status !== 403 || hadCredentials || form)) return response;
    const isAnswered =
      prompt.answers > answers || (await prompt.ask(hadCredentials ? 'again' : 'first'));
    if (!isAnswered) return response;
  }
}

/** GraphQL refuses with HTTP 200. An error below the root came after the work, which must not be repeated. */
async function statusOf(response: Response): Promise<number> {
  if (!response.ok) return response.status;
  const text = await response.clone().text();
  try {
    const { errors = [] } = (text.includes('"errors"') ? JSON.parse(text) : {}) as {
      errors?: (ResponseError & { path?: unknown[] })[];
    };
    const [error] = errors;
    return error && (error.path?.length ?? 0) <= 1 ? fromResponse(error, 200).status : 200;
  } catch {
    return 200;
  }
}
