// What one client's tasks may be, given the answers to its writes. Nobody else writes to them.
import { isDeepStrictEqual } from 'node:util';
import type { Findings } from './findings.js';

export interface Task {
  stamp: string;
  teamId: number;
  points: number;
  done: boolean;
  notes: number;
}

/** By id. */
export type Tasks = Readonly<Record<string, Task>>;

/** A write whose answer was UNAVAILABLE, or never came, is `unknown`. */
export type Outcome = 'acknowledged' | 'refused' | 'unknown';

const MAX_STATES = 8;

export class Ledger {
  /** Of the writes that must have stamped a row, and of those that must not have. */
  readonly stamps = { acknowledged: [] as string[], refused: [] as string[] };
  /** What it added to its team's points, to which the whole team adds. */
  readonly teamPoints = { acknowledged: 0, refused: 0, unknown: 0 };
  /** Each write of unknown outcome doubles them, until a read tells which is true. */
  private states: Tasks[] = [{}];

  constructor(private readonly findings: Findings) {}

  get needsRead(): boolean {
    return this.states.length >= MAX_STATES;
  }

  /** The ids of the tasks that exist for sure. */
  get ids(): string[] {
    return Object.keys(this.states[0]!).filter((id) => this.states.every((tasks) => id in tasks));
  }

  record(outcome: Outcome, effect: (tasks: Tasks) => Tasks): void {
    if (outcome === 'acknowledged') this.states = this.states.map(effect);
    else if (outcome === 'unknown') this.states.push(...this.states.map(effect));
  }

  compare(found: Tasks): void {
    const holds = this.states.some((tasks) => isDeepStrictEqual(tasks, found));
    this.findings.check(this.states.length === 1 ? 'kept' : 'whole', holds, () => {
      const expected = this.states[0]!;
      const id = Object.keys({ ...expected, ...found }).find(
        (key) => !isDeepStrictEqual(expected[key], found[key]),
      )!;
      return `task ${id} is ${JSON.stringify(found[id])}, and not ${JSON.stringify(expected[id])}`;
    });
    this.states = [found];
  }
}
