import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach } from '@jest/globals';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

export async function until(condition) {
  for (const deadline = Date.now() + 30_000; !(await condition()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`This never became true: ${condition}`);
  }
}

/** Subscribes over graphql-ws, and collects what arrives. The sockets are closed after each test. */
export function useSubscribers() {
  const clients = [];
  afterEach(() => Promise.all(clients.splice(0).map((client) => client.dispose())));
  return (url, query, user = '') => {
    class AsUser extends WebSocket {
      constructor(address, protocols) {
        super(address, protocols, { headers: { user } });
      }
    }
    const client = createClient({
      url: url.replace('http', 'ws'),
      webSocketImpl: AsUser,
      retryAttempts: 0,
    });
    clients.push(client);
    const seen = { rows: [], errors: [] };
    seen.stop = client.subscribe(
      { query },
      {
        next: ({ data, errors }) =>
          errors ? seen.errors.push(...errors) : seen.rows.push(Object.values(data)[0]),
        error: (errors) => seen.errors.push(...[errors].flat()),
        complete() {},
      },
    );
    return seen;
  };
}
