import type { Setup } from './servers/launch.js';
import { withRulesByHand } from './shapes/by-hand.js';
import { SHAPES, type ShapeName } from './shapes/shapes.js';

export interface Contender extends Setup {
  label: string;
  /** Whether its Prisma client has `relationJoins`. */
  joins?: boolean;
  /** Whether it is served by the checkout that `--baseline` names. */
  isBaseline?: boolean;
  /** Whether the documents that it is sent hold the read rules. */
  hasRulesByHand?: boolean;
  /** Set where the other kind of request would tell nothing new. */
  only?: 'reads' | 'writes';
  needsPostgres?: boolean;
}

const fastify = { server: 'ours', fastify: true, jit: true } as const;
const reading = { ...fastify, only: 'reads' } as const;

const contenders = {
  apollo: { label: 'Apollo', server: 'ours' },
  jit: { label: 'Apollo, jit', server: 'ours', jit: true },
  rules: { label: 'Apollo, create rules', server: 'ours', policies: 'columns', only: 'writes' },
  compiled: { label: 'Fastify', ...fastify },
  unprepared: { label: 'Fastify, unprepared', ...reading, unprepared: true, needsPostgres: true },
  policy: { label: 'Fastify, policy', ...reading, policies: 'relations' },
  byHand: { label: 'Fastify, filter by hand', ...reading, hasRulesByHand: true },
  extended: { label: 'Fastify, extension', ...reading, reads: 'sql', extended: true },
  fallback: { label: 'Fastify, fallback', ...reading, reads: 'prisma' },
  baseline: { label: 'Baseline: Apollo, jit', server: 'ours', jit: true, isBaseline: true },
  pothos: { label: 'Pothos', server: 'pothos' },
  // Prisma has no relationJoins on SQLite or MariaDB.
  pothosJoins: {
    label: 'Pothos, relationJoins',
    server: 'pothos',
    joins: true,
    needsPostgres: true,
  },
  postgraphile: { label: 'PostGraphile', server: 'postgraphile', needsPostgres: true },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof contenders;
export const CONTENDERS: Record<ContenderName, Contender> = contenders;

/** What to post for a shape. Nothing, where the contender cannot serve it. */
export function bodyFor(
  { server, hasRulesByHand }: Contender,
  name: ShapeName,
): string | undefined {
  const shape = SHAPES[name];
  const operation = server === 'postgraphile' ? shape.postgraphile : shape;
  if (!operation || (server === 'pothos' && shape.lacksPothos)) return undefined;
  const { query, variables } = operation;
  return JSON.stringify({ query: hasRulesByHand ? withRulesByHand(query) : query, variables });
}

export function isMeasuredOn(contender: Contender, shape: ShapeName): boolean {
  const kind = SHAPES[shape].writes ? 'writes' : 'reads';
  return (contender.only ?? kind) === kind && bodyFor(contender, shape) !== undefined;
}
