// The route through which the page reaches its service, and nothing else.
import type { Authorize } from '../../http/authorize.js';
import type { Answer, Respond } from '../../http/routes.js';
import type { SourceOptions } from '../../source-options.js';
import type { Scheme } from '../binding.js';
import { ANSWERED_HEADER, CREATED_HEADER } from '../protocol.js';
import { NoReply, sendRequest, type Reply } from '../send-request.js';
import { RefusedCall, type Operation, type Service } from '../service.js';
import { cookiesToSet, withCredentials } from './credentials.js';
import { readCall } from './read-call.js';
import { requireSameOrigin } from './same-origin.js';

interface Setting {
  service: Service;
  source: SourceOptions;
  schemes: Scheme[];
  authorize: Authorize;
  allowed: Operation[];
  /** This very text passes without the guards, since it is how a user gets past them. */
  login?: string;
}

/** Whatever a service sends, no browser runs it as a page of this origin. */
const INERT = {
  'content-type': 'application/json; charset=utf-8',
  'content-security-policy': "default-src 'none'; sandbox",
};

export function passOn({ service, source, schemes, authorize, allowed, login }: Setting): Respond {
  const pass: Respond = async (request, response) => {
    requireSameOrigin(request);
    const call = await readCall(request);
    const isLogin = login !== undefined && (Object(call) as { query?: unknown }).query === login;
    const refusal = isLogin ? undefined : await authorize(request, response);
    if (refusal) throw new RefusedCall(refusal.status, refusal.message);
    const outgoing = service.requestFor(call, isLogin ? service.operations : allowed);
    const signed = withCredentials(outgoing, request, source, schemes);
    return answerWith(await sendRequest(signed, source.timeout), source);
  };
  return (request, response) =>
    pass(request, response).catch((error: unknown) => {
      if (!(error instanceof RefusedCall || error instanceof NoReply)) throw error;
      const message = error instanceof NoReply ? `The service ${error.message}.` : error.message;
      // In GraphQL's form, which the page's REST client reads too.
      const body = JSON.stringify({ errors: [{ message }] });
      return { status: error.status, headers: INERT, body };
    });
}

function answerWith({ status, headers, bytes }: Reply, source: SourceOptions): Answer {
  const total = headers.get('x-total-count');
  const created =
    status === 201 && headers.get('location')?.split(/[?#]/)[0]!.split('/').findLast(Boolean);
  const cookies = cookiesToSet(headers, source);
  return {
    status,
    body: bytes,
    headers: {
      ...INERT,
      [ANSWERED_HEADER]: '1',
      ...(total !== null && { 'x-total-count': total }),
      ...(created && { [CREATED_HEADER]: created }),
      ...(cookies.length > 0 && { 'set-cookie': cookies }),
    },
  };
}
