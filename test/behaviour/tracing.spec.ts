import { afterAll, expect, test } from '@jest/globals';
import { context, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';

const db = useDatabase(fixture, seedGarden);
const policies = { Plant: { read: () => ({ name: { not: 'a secret' } }) } };
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, policies, reads: 'auto' } }));
const exporter = new InMemorySpanExporter();
afterAll(() => [trace, context].forEach((api) => api.disable()));

async function spansOf(query) {
  trace.setGlobalTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  );
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  exporter.reset();
  await app.send(query);
  return exporter.getFinishedSpans();
}

test('an operation has its rules and its statements under it, and no value', async () => {
  const spans = await spansOf('{ plots { plants { id } } }');
  const operation = spans.pop();
  expect(operation).toMatchObject({
    name: 'prisma-nestjs operation',
    attributes: { 'prisma_nestjs.model': 'Plot', 'prisma_nestjs.operation': 'findMany' },
  });
  const statement = [
    'prisma-nestjs statement',
    { 'db.query.text': expect.stringMatching(/Plant/) },
  ];
  expect(spans.map(({ name, attributes }) => [name, attributes])).toEqual([
    ['prisma-nestjs rule', { 'prisma_nestjs.option': 'policies.Plant.read' }],
    ...Array(provider === 'mysql' ? 2 : 1).fill(statement),
  ]);
  for (const { parentSpanContext, attributes } of spans) {
    expect(parentSpanContext.spanId).toBe(operation.spanContext().spanId);
    expect(JSON.stringify(attributes)).not.toContain('secret');
  }
});

test('a call on a model is a span too, and a failure has its code alone', async () => {
  const [call] = await spansOf('mutation { createTag(data: { id: 1, word: "taken" }) { id } }');
  expect([call.attributes, call.status, call.events]).toEqual([
    { 'db.operation.name': 'create', 'db.collection.name': 'Tag', 'error.type': 'P2002' },
    { code: SpanStatusCode.ERROR },
    [],
  ]);
});
