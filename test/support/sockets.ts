import { once } from 'node:events';
import WebSocket from 'ws';

const STARTS = { 'graphql-transport-ws': 'subscribe', 'graphql-ws': 'start' };

/**
 * Sends one operation over a socket of its own, and gives the first answer as `{ data, errors }`.
 * The subprotocol `graphql-ws` is that of subscriptions-transport-ws.
 */
export async function overSocket(url, protocol, payload) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, protocol);
  const send = (message) => socket.send(JSON.stringify(message));
  const answer = new Promise((resolve, reject) => {
    socket.on('close', (code, reason) => reject(new Error(`Closed with ${code}: ${reason}`)));
    socket.on('message', (text) => {
      const { type, payload: given } = JSON.parse(String(text));
      if (type === 'connection_ack') send({ id: '1', type: STARTS[protocol], payload });
      else if (type === 'error') resolve({ errors: [given].flat() });
      else if (type === 'next' || type === 'data') resolve(given);
    });
  });
  await once(socket, 'open');
  send({ type: 'connection_init', payload: {} });
  try {
    return await answer;
  } finally {
    socket.terminate();
  }
}
