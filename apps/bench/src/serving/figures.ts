import { printTable } from '../report.js';
import { median } from '../rounds.js';
import type { Contender } from './contenders.js';
import type { ShapeName } from './shapes/shapes.js';

/** What one contender did on one shape. */
export interface Figures {
  contender: Contender;
  shape: ShapeName;
  /** Requests a second, in each round. */
  rates: number[];
  p99Ms: number;
  /** Of the server's process, for each request. */
  cpuMs: number;
  statements: number;
  /** Of the server's process, over the whole run. */
  peakBytes: number;
}

export function megabytes(bytes: number): string {
  return (bytes / 2 ** 20).toFixed(0);
}

export function printFigures(figures: Figures[]): void {
  if (figures.length === 0) return;
  const shapes = [...new Set(figures.map(({ shape }) => shape))];
  const contenders = [...new Set(figures.map(({ contender }) => contender))];
  const table = (title: string, cell: (item: Figures) => string, withMemory = false): void =>
    printTable(
      contenders.map((contender) => {
        const own = figures.filter((item) => item.contender === contender);
        const cells = shapes.map((shape) => {
          const item = own.find((candidate) => candidate.shape === shape);
          return [shape, item ? cell(item) : '–'] as const;
        });
        return {
          [title]: contender.label,
          ...Object.fromEntries(cells),
          ...(withMemory && { 'Peak RSS, MB': megabytes(own[0]!.peakBytes) }),
        };
      }),
    );
  table('Requests a second', ({ rates }) => median(rates).toFixed(0), true);
  table('Range of the rounds', ({ rates }) =>
    [Math.min(...rates), Math.max(...rates)].map((rate) => rate.toFixed(0)).join('–'),
  );
  table('p99, ms (SQL statements)', (item) => `${item.p99Ms.toFixed(0)} (${item.statements})`);
  table('Server CPU a request, ms', ({ cpuMs }) => cpuMs.toFixed(2));
}
