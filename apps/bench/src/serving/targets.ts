import { printTable } from '../report.js';
import { median } from '../rounds.js';
import { CONTENDERS, type ContenderName } from './contenders.js';
import type { Figures } from './figures.js';
import type { ShapeName } from './shapes.js';

interface Target {
  shapes: ShapeName[];
  ours: ContenderName;
  /** The fastest of these is the one to beat. */
  others: ContenderName[];
  least: number;
}

const NESTED: ShapeName[] = ['toOne', 'tree'];
const SIMPLE: ShapeName[] = ['point', 'flat', 'create'];

const TARGETS: Target[] = [
  { shapes: NESTED, ours: 'ours', others: ['nest'], least: 6 },
  ...(['pothos', 'pothosJoins'] as const).flatMap((pothos): Target[] => [
    { shapes: [...NESTED, 'topN'], ours: 'ours', others: [pothos], least: 1.5 },
    { shapes: NESTED, ours: 'jit', others: [pothos], least: 2 },
  ]),
  { shapes: NESTED, ours: 'jit', others: ['prisma'], least: 0.65 },
  { shapes: SIMPLE, ours: 'ours', others: ['nest', 'pothos', 'pothosJoins'], least: 0.95 },
  { shapes: [...SIMPLE, ...NESTED, 'topN'], ours: 'policies', others: ['ours'], least: 0.85 },
  ...(
    [
      ['ours', 'baseline'],
      ['jit', 'baselineJit'],
      ['policies', 'baselinePolicies'],
    ] as const
  ).map(([ours, baseline]): Target => ({
    shapes: [...SIMPLE, ...NESTED, 'topN'],
    ours,
    others: [baseline],
    least: 0.9,
  })),
];

/** A ratio is the median of each round's own, so that a busy spell falls on both of its sides. */
export function printTargets(figures: Figures[]): void {
  const rows = TARGETS.flatMap(({ shapes, ours, others, least }) =>
    shapes.flatMap((shape) => {
      const among = (names: ContenderName[]): Figures | undefined =>
        figures
          .filter((item) => item.shape === shape && names.includes(item.contender))
          .sort((a, b) => median(b.rates) - median(a.rates))[0];
      const [own, best] = [among([ours]), among(others)];
      if (!own || !best) return [];
      const ratio = median(own.rates.map((rate, round) => rate / best.rates[round]!));
      return {
        Of: CONTENDERS[ours].label,
        To: CONTENDERS[best.contender].label,
        Shape: shape,
        Ratio: ratio.toFixed(2),
        Target: `${least}: ${ratio >= least ? 'met' : 'MISSED'}`,
      };
    }),
  );
  if (rows.length > 0) printTable(rows);
}
