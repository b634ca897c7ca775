import { request } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import { Args, Context, Query, Resolver } from '@nestjs/graphql';
import { fixture, resolvers } from '#fixtures/garden';
import { Caller } from '../../dist/esm/runtime/src/request/caller.js';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { BATCHING, DRIVERS } from '../support/drivers.js';
import { until } from '../support/subscriber.js';

const db = useDatabase(fixture);
const held = new Map();

@Resolver()
class Holding {
  @Query(() => Boolean)
  hold(@Args('name', { type: () => String }) name, @Context() context) {
    return new Promise((resolve) =>
      held.set(name, { caller: new Caller(context), answer: () => resolve(true) }),
    );
  }
}

const shared = { tenant: 'all' };
const CONTEXTS = {
  none: undefined,
  'one object': shared,
  'a function of one object': () => shared,
};
const CASES = DRIVERS.flatMap((driver) => Object.keys(CONTEXTS).map((name) => [driver, name]));

describe.each(CASES)('%s, with the context: %s', (driver, name) => {
  const app = useApp(() => ({
    driver,
    graphql: { context: CONTEXTS[name], ...BATCHING[driver] },
    providers: [Holding],
    module: { prisma: db.prisma, resolvers },
  }));

  /** Each on a connection of its own, which the server closes after its answer. */
  async function hold(...names) {
    const operations = names.map((item) => ({ query: `{ hold(name: "${item}") }` }));
    const headers = { 'content-type': 'application/json' };
    const sent = request(`${app.url}/graphql`, { method: 'POST', headers, agent: false });
    const closed = new Promise((resolve) => sent.on('close', resolve));
    sent.on('response', (response) => response.resume()).on('error', () => {});
    sent.end(JSON.stringify(names.length > 1 ? operations : operations[0]));
    await until(() => names.every((item) => held.has(item)));
    const fields = names.map((item) => held.get(item));
    held.clear();
    return { sent, closed, fields };
  }

  test('only the caller whose client hung up has left', async () => {
    const [leaving, staying] = [await hold('leaving'), await hold('staying')];
    const [[left], [stayed]] = [leaving.fields, staying.fields];
    expect(left.caller.hasLeft()).toBe(false);
    leaving.sent.destroy();
    await until(() => left.caller.hasLeft());
    expect(stayed.caller.hasLeft()).toBe(false);

    for (const field of [left, stayed]) field.answer();
    await staying.closed;
    await app.data('{ countPlot }');
    expect([left.caller.hasLeft(), stayed.caller.hasLeft()]).toEqual([true, false]);
    expect(new Caller(shared).hasLeft()).toBe(false);
    expect(Object.getOwnPropertySymbols(shared)).toEqual([]);
  });

  test('each operation of a batch sees it', async () => {
    const { sent, fields } = await hold('first', 'second');
    const haveLeft = () => fields.map(({ caller }) => caller.hasLeft());
    expect(haveLeft()).toEqual([false, false]);
    sent.destroy();
    await until(() => haveLeft().includes(true));
    expect(haveLeft()).toEqual([true, true]);
    for (const field of fields) field.answer();
  });
});
