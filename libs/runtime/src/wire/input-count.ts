import { pastLimit } from '../query/request-error.js';
import type { Limits } from './limits.js';

export interface InputSize {
  readonly values: number;
  readonly conditions: number;
}

/** Refuses as soon as it passes a limit, so counting never takes longer than the limits allow. */
export class InputCount implements InputSize {
  values = 0;
  conditions = 0;

  constructor(
    readonly limits: Limits,
    private readonly subject: 'operation' | 'batch' = 'operation',
  ) {}

  add({ values, conditions }: InputSize): void {
    this.addConditions(conditions);
    this.addValues(values);
  }

  addValues(count: number): void {
    this.values += count;
    if (count > 0 && this.values > this.limits.maxInputValues)
      this.refuse('input values', 'maxInputValues');
  }

  addConditions(count: number): void {
    this.conditions += count;
    if (count > 0 && this.conditions > this.limits.maxConditions)
      this.refuse('conditions', 'maxConditions');
  }

  private refuse(what: string, option: keyof Limits): never {
    const problem = `With its variables put in, the ${this.subject} has more ${what}`;
    throw pastLimit(problem, option, this.limits);
  }
}
