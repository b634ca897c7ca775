import { printTable } from '../report.js';
import { median } from '../rounds.js';
import type { Contender } from './contenders.js';
import type { Figures } from './figures.js';
import type { ShapeName } from './shapes/shapes.js';

/** One contender's rate as a multiple of another's. With neither bound, it is only shown. */
export interface Target {
  of: Contender;
  to: Contender;
  shapes: ShapeName[];
  /** The least on every shape. */
  each?: number;
  /** The least geometric mean. */
  mean?: number;
}

export function printRatios(figures: Figures[], targets: Target[]): void {
  const columns = [...new Set(figures.map(({ shape }) => shape))];
  const rows = targets.flatMap((target) => {
    const ratios = ratiosOf(figures, target);
    if (ratios.size === 0) return [];
    return {
      Of: target.of.label,
      To: target.to.label,
      ...Object.fromEntries(columns.map((shape) => [shape, ratios.get(shape)?.toFixed(2) ?? ''])),
      'Geometric mean': geometricMean([...ratios.values()]).toFixed(2),
      Target: verdict(target, ratios),
    };
  });
  if (rows.length > 0) printTable(rows);
}

/** The median of each round's own ratio, so that a busy spell falls on both of its sides. */
export function medianRatio(rates: number[], others: number[]): number {
  return median(rates.map((rate, round) => rate / others[round]!));
}

function ratiosOf(figures: Figures[], { of, to, shapes }: Target): Map<ShapeName, number> {
  const ratios = new Map<ShapeName, number>();
  for (const shape of shapes) {
    const [own, other] = [of, to].map((contender) =>
      figures.find((item) => item.shape === shape && item.contender === contender),
    );
    if (own && other) ratios.set(shape, medianRatio(own.rates, other.rates));
  }
  return ratios;
}

function verdict({ shapes, each, mean }: Target, ratios: Map<ShapeName, number>): string {
  const parts = [];
  if (each) {
    const missed = [...ratios].filter(([, ratio]) => ratio < each).map(([shape]) => shape);
    parts.push(`each ${each}: ${missed.length === 0 ? 'met' : `MISSED (${missed.join(', ')})`}`);
  }
  if (mean)
    parts.push(`mean ${mean}: ${geometricMean([...ratios.values()]) >= mean ? 'met' : 'MISSED'}`);
  if (parts.length > 0 && ratios.size < shapes.length)
    parts.push(`only ${ratios.size} of ${shapes.length} shapes`);
  return parts.join('; ');
}

function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
