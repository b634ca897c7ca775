import { isDeepStrictEqual } from 'node:util';
import type { ServerProcess } from './server-process.js';
import type { ShapeName } from './shapes/shapes.js';

/** One server on one shape. */
export interface Case {
  shape: ShapeName;
  server: ServerProcess;
  body: string;
}

/**
 * Has the servers of each database agree. Gives the statements of each case's last request, since
 * a server may compile a document, or read differently, once it knows it.
 */
export async function checkAnswers(cases: Case[], times: number): Promise<Map<Case, number>> {
  const firsts = new Map<string, { answer: unknown; label: string }>();
  const counts = new Map<Case, number>();
  for (const item of Array.from({ length: times }, () => cases).flat()) {
    const { shape, server, body } = item;
    const { label } = server.contender;
    const { data, statements } = await server.sample(body);
    const answer: unknown = JSON.parse(JSON.stringify(data), respell);
    if (Object.values(answer as object).some(isEmpty))
      throw new Error(`${label} finds no rows for ${shape}.`);
    const key = `${shape} ${server.database.url}`;
    const first = firsts.get(key) ?? { answer, label };
    if (!isDeepStrictEqual(answer, first.answer))
      throw new Error(`${label} and ${first.label} answer ${shape} differently.`);
    firsts.set(key, first);
    counts.set(item, statements);
  }
  return counts;
}

/** PostGraphile spells a time with microseconds and no zone, and a decimal with trailing zeros. */
function respell(key: string, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (key === 'invoiceDate') return value.replace(/(\.\d{3})000$/, '$1Z');
  return key === 'total' || key === 'unitPrice' ? value.replace(/\.0+$|(\.\d*?)0+$/, '$1') : value;
}

function isEmpty(value: unknown): boolean {
  return value === null || (Array.isArray(value) && value.length === 0);
}
