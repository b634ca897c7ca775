// Which rows of some events a query would give. A row may have changed since its event, or be gone,
// so the database is shown a copy of it.
import type { Model } from '../../../schema/src/model.js';
import { PRISMA_SPELLING } from '../query/arguments/spelling.js';
import { parseWhere } from '../query/arguments/where.js';
import { narrow, type Filter } from '../query/filter.js';
import { distinctKeys, groupByKey, keyOf, matchKeys } from '../query/keys.js';
import type { Omissions, Row } from '../query/row.js';
import type { Backend, PastRows } from './backend.js';
import { chunksOf, inChunks } from './chunks.js';
import { connectionOf, delegateOf, queryRaw, type Client } from './client.js';
import { omittedByClient, unextended } from './extensions.js';
import { canIntercept, intercepting, type Interceptor } from './interception.js';
import { findMany } from './reading.js';
import { copiesPerStatement, matchCopies, type Answer, type Ask } from './sql/copies.js';
import { NotCompilable } from './sql/not-compilable.js';
import { rowPolicies } from './sql/row-security.js';
import { isRefusal } from './sql/send.js';
import type { Target } from './sql/statement.js';

/** A client, as one caller reads through it. */
export interface Reading {
  backend: Backend;
  /** Supervised. */
  client: Client;
  target: Target | undefined;
  /** Whether an extension or a proxy may hide or change the model's rows. */
  isFiltered: boolean;
  advise: (message: string) => void;
}

export async function readPast(reading: Reading, past: PastRows): Promise<(Row | null)[]> {
  const { model, rows, isDeleted } = past;
  if (reading.isFiltered && isDeleted) return throughClient(reading, past);
  const matches = reading.isFiltered ? [] : await matchDirectly(reading, past);
  const unknown = rows.filter((_, index) => matches[index] === undefined).map(({ row }) => row);
  if (isDeleted && unknown.length > 0) reading.advise(unjudged(model));
  const current = isDeleted ? undefined : await asTheyAre(reading.backend, past, unknown);
  return rows.map(({ row }, index) =>
    matches[index] ? row : (matches[index] === undefined && current?.(row)) || null,
  );
}

function unjudged({ name }: Model): string {
  return (
    `Deletes of ${name} are not sent to a subscriber, since its filter or policy cannot be put to a copy of ` +
    'the row. See "Subscriptions" in docs/extras.md.'
  );
}

/** The rows as they are now, by an ordinary read. */
export async function asTheyAre(
  backend: Backend,
  { model, where }: PastRows,
  rows: Row[],
): Promise<(row: Row) => Row | null> {
  const { identity } = model;
  const found = await inChunks(model, distinctKeys(rows, identity), identity, where, (some) =>
    findMany(backend, model, { where: narrow(where, matchKeys(some, identity, identity)) }),
  );
  const byKey = groupByKey(found, identity);
  return (row) => byKey.get(keyOf(row, identity))?.[0] ?? null;
}

/** Nothing is known where the statement cannot be written, or the database refuses it. */
async function orUnknown(
  { dialect }: Target,
  work: () => Promise<Answer>,
): Promise<Answer['matches']> {
  try {
    return (await work()).matches;
  } catch (error) {
    if (error instanceof NotCompilable || isRefusal(dialect, error)) return [];
    throw error;
  }
}

async function matchDirectly(
  { client, target }: Reading,
  { model, rows, where, isDeleted }: PastRows,
): Promise<Answer['matches']> {
  if (!target) return Object.keys(where).length === 0 ? rows.map(() => true) : [];
  const ask: Ask = (text, values) => queryRaw(client, text, values);
  const copies = rows.map(({ row, stored = row }) => stored);
  const question = { model, copies, where, isDeleted };
  return orUnknown(target, async () => {
    const answer = await matchCopies(ask, target, question);
    if (!answer.isSecured) return answer;
    const policies = await rowPolicies(client, target, model);
    return matchCopies(ask, target, { ...question, policies });
  });
}

/**
 * The client is asked to find the rows, as if they were there. What its extensions make of that
 * call is answered from the copies, and the answer goes back up through them.
 */
async function throughClient(reading: Reading, past: PastRows): Promise<(Row | null)[]> {
  const { client, target, advise } = reading;
  const { model, where } = past;
  if (!target || !canIntercept(client)) {
    advise(unjudged(model));
    return past.rows.map(() => null);
  }
  const policies = await rowPolicies(unextended(client), target, model);
  const results: (Row | null)[] = [];
  // One statement each time, since it may stand in a batch of the extension's.
  for (const some of chunksOf(past.rows, copiesPerStatement(model))) {
    const copies = some.map(({ row, stored = row }) => stored);
    let matches: Answer['matches'] = [];
    const answer: Interceptor = async (request, passage) => {
      if (request.model !== model.name || request.action !== 'findMany') return passage.proceed();
      const args = request.args as FindArguments;
      let isSent = false;
      const ask: Ask = (text, values) => ((isSent = true), passage.queryInstead(text, values));
      try {
        if (connectionOf(passage.client) === connectionOf(client))
          matches = await orUnknown(target, () =>
            matchCopies(ask, target, {
              model,
              copies,
              where: finalFilter(model, args),
              isDeleted: true,
              policies,
            }),
          );
      } finally {
        if (!isSent) await passage.proceed();
      }
      const omit = { ...omittedByClient(client, model), ...args.omit };
      return copies
        .filter((_, index) => matches[index])
        .map((row) => shown(model, row, omit, args));
    };
    const found = await intercepting(answer, () =>
      delegateOf(client, model).findMany({ where, take: copies.length }),
    );
    if (copies.some((_, index) => matches[index] === undefined)) advise(unjudged(model));
    const byKey = groupByKey(found, model.identity);
    copies.forEach((copy, index) =>
      results.push((matches[index] && byKey.get(keyOf(copy, model.identity))?.shift()) || null),
    );
  }
  return results;
}

interface FindArguments {
  where?: unknown;
  select?: Omissions;
  omit?: Omissions;
}

function finalFilter(model: Model, { where = {} }: FindArguments): Filter {
  try {
    return parseWhere(PRISMA_SPELLING, model, where, 'where');
  } catch {
    throw new NotCompilable();
  }
}

function shown({ identity }: Model, row: Row, omit: Omissions, { select }: FindArguments): Row {
  const isShown = (name: string): boolean => (select ? Boolean(select[name]) : omit[name] !== true);
  const copy = { ...row };
  for (const name of Object.keys(row))
    if (!isShown(name) && !identity.some((column) => column.name === name)) delete copy[name];
  return copy;
}
