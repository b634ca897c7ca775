import { once } from 'node:events';
import { Redis } from 'ioredis';
import { startRedis } from '../../support/redis.js';
import { newProject, startApp } from './apps.js';

/** An app with empty tables whose events go through a Redis, and a client of that Redis. */
export async function startEvents(resources, { input }) {
  const models = input('rows.prisma') + input('lists.prisma');
  const project = await newProject(resources, models, 'postgresql', ['subscriptions']);
  const { port, stop } = await startRedis();
  resources.defer(stop);
  const redis = { host: '127.0.0.1', port };
  const connect = () => {
    const client = new Redis(redis);
    resources.defer(() => client.disconnect());
    return client;
  };
  const app = await startApp(resources, { ...project, redis });
  const mark = () => fetch(new URL('/mark', app.url));

  /** Sends a mutation, and gives all that the app then publishes, on any topic. */
  async function messagesOf(write) {
    const [listener, messages] = [connect(), []];
    await listener.psubscribe('*');
    listener.on('pmessage', (_, topic, payload) =>
      topic === 'mark' ? listener.emit('mark') : messages.push({ topic, payload }),
    );
    await app.data(...write);
    await Promise.all([once(listener, 'mark'), mark()]);
    listener.disconnect();
    return messages;
  }
  return { url: app.url, redis: connect(), mark, messagesOf };
}
