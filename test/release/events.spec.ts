import { beforeAll, describe, expect, test } from '@jest/globals';
import { until, useSubscribers } from '../support/subscriber.js';
import { startEvents } from './support/events.js';
import { allSamples } from './support/samples.js';
import { useResources } from './support/use-resources.js';

const subscribe = useSubscribers();
const parsed = (messages) =>
  messages.map(({ topic, payload }) => ({ topic, payload: JSON.parse(payload) }));

describe.each(await allSamples())('$name', (sample) => {
  const resources = useResources();
  const recorded = sample.recorded('events.json');
  const events = sample.requests.events.map((event, index) => ({
    ...event,
    messages: recorded[index],
    topic: recorded[index][0].topic,
  }));
  let app;
  beforeAll(async () => void (app = await startEvents(resources, sample)));

  // These come first, while the tables are empty, so that every value is from the message.
  test.each(events)(
    'a message on $topic reaches a subscriber',
    async ({ subscription, topic, messages, rows }) => {
      const seen = subscribe(app.url, subscription);
      await until(async () => (await app.redis.pubsub('CHANNELS')).includes(topic));
      // The app's client drops a message that comes together with the answer to its SUBSCRIBE.
      await app.mark();
      for (const message of messages) await app.redis.publish(message.topic, message.payload);
      await until(() => seen.rows.length >= rows.length || seen.errors.length > 0);
      expect(seen.errors).toEqual([]);
      expect(seen.rows).toEqual(rows);
    },
  );

  test('the same messages are written', async () => {
    for (const { write, messages } of events)
      expect(parsed(await app.messagesOf(write))).toEqual(parsed(messages));
  });
});
