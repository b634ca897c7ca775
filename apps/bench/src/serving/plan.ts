import type { Baseline } from './baseline.js';
import type { ContenderName } from './contenders.js';
import type { Data } from './data.js';
import type { Projects } from './project.js';
import type { ShapeName } from './shapes.js';

/** What each part of the benchmark is given. */
export interface Plan {
  /** A URL of the PostgreSQL server, for a role that may create databases. */
  postgres: string;
  projects: Projects;
  baseline: Baseline | undefined;
  data: Data;
  contenders: ContenderName[];
  shapes: ShapeName[];
  rounds: number;
  /** How long one contender is given one shape in a round. */
  seconds: number;
  /** Where to write the chart. */
  chart: string | undefined;
  /** Where each server writes a CPU profile. */
  profiles: string | undefined;
}
