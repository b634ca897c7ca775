// What each part of the benchmark should show.
import { CONTENDERS, type Contender } from './contenders.js';
import type { Target } from './ratios.js';
import { READS, SHAPES } from './shapes/shapes.js';

const { apollo, jit, rules, compiled, unprepared, policy, byHand, extended, fallback } = CONTENDERS;
const { baseline, pothos, pothosJoins, postgraphile } = CONTENDERS;

const NESTED = READS.filter((name) => SHAPES[name].isNested && !SHAPES[name].lacksPothos);

export const POSTGRES_TARGETS: Target[] = [
  { of: compiled, to: postgraphile, shapes: READS, each: 1, mean: 1.5 },
  { of: jit, to: postgraphile, shapes: READS, mean: 0.85 },
  { of: jit, to: baseline, shapes: [...READS, 'create'], each: 1 },
  { of: policy, to: byHand, shapes: READS, each: 0.8 },
  { of: policy, to: postgraphile, shapes: READS, mean: 1 },
  { of: extended, to: compiled, shapes: READS, each: 0.8 },
  ...[apollo, jit, rules].map((of): Target => ({
    of,
    to: pothosJoins,
    shapes: ['create'],
    each: 1,
  })),
  { of: unprepared, to: compiled, shapes: READS },
  { of: fallback, to: compiled, shapes: READS },
  { of: jit, to: pothos, shapes: READS },
  { of: jit, to: pothosJoins, shapes: READS },
];

export const OTHER_DATABASE_TARGETS: Target[] = [
  ...[apollo, jit].map((of) => ({ of, to: pothos, shapes: NESTED, each: 2 })),
  { of: jit, to: baseline, shapes: [...READS, 'create'] },
];

export const UNINDEXED_TARGETS: Target[] = [
  { of: compiled, to: fallback, shapes: READS, each: 0.5 },
];

/** "About the same" is taken as within the 20% to which a ratio is good. */
export function scaleTargets(of: Contender, to: Contender): Target[] {
  const each = to.server === 'ours' && to.reads !== 'prisma' ? 0.8 : undefined;
  return [
    { of, to, shapes: READS.filter((name) => !SHAPES[name].scans), each },
    { of, to, shapes: READS.filter((name) => SHAPES[name].scans) },
  ];
}
