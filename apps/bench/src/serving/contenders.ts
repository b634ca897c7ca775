import type { Launch } from './servers/launch.js';
import { SHAPES, type ShapeName } from './shapes.js';

export interface Contender extends Pick<Launch, 'server' | 'jit' | 'policies' | 'smallCache'> {
  label: string;
  /** Whether its Prisma client has `relationJoins`. */
  joins?: boolean;
  /** Whether it is served by the checkout that `--baseline` names. */
  isBaseline?: boolean;
}

const contenders = {
  ours: { label: 'prisma-nestjs', server: 'ours' },
  jit: { label: 'prisma-nestjs, jit', server: 'ours', jit: true },
  policies: { label: 'prisma-nestjs, policies', server: 'ours', policies: true },
  baseline: { label: 'Baseline', server: 'ours', isBaseline: true },
  baselineJit: { label: 'Baseline, jit', server: 'ours', jit: true, isBaseline: true },
  baselinePolicies: {
    label: 'Baseline, policies',
    server: 'ours',
    policies: true,
    isBaseline: true,
  },
  nest: { label: 'Hand-written Nest', server: 'nest' },
  pothos: { label: 'Pothos', server: 'pothos' },
  pothosJoins: { label: 'Pothos, relationJoins', server: 'pothos', joins: true },
  postgraphile: { label: 'PostGraphile', server: 'postgraphile' },
  prisma: { label: 'Bare Prisma call', server: 'bare' },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof contenders;
export const CONTENDERS: Record<ContenderName, Contender> = contenders;

/** What to post for a shape. Nothing, where the contender cannot serve it. */
export function bodyFor({ server }: Contender, shape: ShapeName): string | undefined {
  const { document, variables, postgraphile } = SHAPES[shape];
  if (server === 'bare') return JSON.stringify({ shape });
  if (server === 'postgraphile') return postgraphile && JSON.stringify({ query: postgraphile });
  return JSON.stringify({ query: document, variables });
}
