import { CONTENDERS, type Contender, type ContenderName } from './contenders.js';
import type { Data } from './data/tables.js';
import type { Engine } from './databases/engine.js';
import type { Project } from './project.js';
import type { ShapeName } from './shapes/shapes.js';

/** What each part of the benchmark is given. */
export interface Plan {
  engine: Engine;
  project: Project;
  /** In another checkout of this package, to measure a change against in the same run. */
  baseline: Project | undefined;
  data: Data;
  /** In place of each part's own choice. */
  contenders: ContenderName[] | undefined;
  shapes: ShapeName[];
  rounds: number;
  /** How long one contender is given one shape in a round. */
  seconds: number;
  /** How many tracks the large table has. */
  rows: number;
  /** Where to write the chart. */
  chart: string | undefined;
  /** Where each server writes a CPU profile. */
  profiles: string | undefined;
}

/** Those that were asked for, or else the usual ones, less any that this run cannot start. */
export function contendersOf(plan: Plan, usual: ContenderName[]): Contender[] {
  return (plan.contenders ?? usual)
    .map((name) => CONTENDERS[name])
    .filter(({ isBaseline }) => !isBaseline || plan.baseline)
    .filter(({ needsPostgres }) => !needsPostgres || plan.engine.provider === 'postgresql');
}
