import type { Model } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { asRestriction, matchNone, type Filter } from '../../query/filter.js';
import { looksAt } from '../../query/reach.js';
import { RequestError } from '../../query/request-error.js';
import { SetupError } from '../../query/setup-error.js';
import type { Call } from '../call.js';
import { runCallback } from '../callbacks.js';
import type { Callback, RuleName } from '../settings.js';
import { evidenceIn, type Evidence } from './evidence.js';
import { policyFilter } from './policy-filter.js';

/** Every row, none, or those that a filter matches. */
export type Verdict = boolean | Filter;

type Outcome = { model: Model; verdict: Verdict } | { error: unknown };

export type Need = readonly [Model, RuleName];

export function forbidden(model: Model, rule: RuleName): RequestError {
  return new RequestError('FORBIDDEN', `You may not ${rule} this ${model.graphqlName}.`);
}

/** What the policies say to one caller. Rules are run ahead, so that using them needs no waiting. */
export class Rules {
  private readonly running = new Map<string, Promise<void>>();

  private constructor(
    private readonly call: Call,
    private readonly outcomes = new Map<string, Outcome>(),
    private readonly adjust?: (model: Model, where: Filter) => Filter,
  ) {}

  /** Each rule runs at most once for a query, and anew for each mutation, which may change its answer. */
  static async load(call: Call, needs: Iterable<Need>): Promise<Rules> {
    const rules = call.caller.oncePerStep(call.settings.models, () => new Rules(call));
    const pending = [...needs].flatMap(([model, name]) => rules.start(model, name) ?? []);
    if (pending.length > 0) await Promise.all(pending);
    return rules;
  }

  /** The same rules, with each filter adjusted whenever it is used. */
  adjustedBy(adjust: (model: Model, where: Filter) => Filter): Rules {
    return new Rules(this.call, this.outcomes, adjust);
  }

  has(model: Model, name: RuleName): boolean {
    return this.call.settings.of(model).policy?.[name] !== undefined;
  }

  verdict(model: Model, name: RuleName): Verdict {
    if (!this.call.settings.of(model).policy) return true;
    const outcome = this.outcomes.get(`${model.name}.${name}`)!;
    // A rule that was run in case it is needed may fail unnoticed if it is not.
    if ('error' in outcome) throw outcome.error;
    const { verdict } = outcome;
    return typeof verdict === 'object' && this.adjust ? this.adjust(model, verdict) : verdict;
  }

  /** Those of the rules that have been run, and gave a filter. */
  filtersOf(model: Model, ...names: RuleName[]): Filter[] {
    return names
      .map((name) => filterIn(this.outcomes.get(`${model.name}.${name}`)))
      .filter((where) => where !== undefined);
  }

  evidence(): Evidence[] {
    return [...this.outcomes.values()].flatMap((outcome) => {
      const where = filterIn(outcome);
      return where && 'model' in outcome ? evidenceIn(outcome.model, where) : [];
    });
  }

  /** The rules as conditions for a filter: none where they allow every row. */
  conditions(model: Model, ...names: RuleName[]): Filter[] {
    return names.flatMap((name): Filter[] => {
      const verdict = this.verdict(model, name);
      return verdict === true ? [] : [asRestriction(verdict || matchNone(model))];
    });
  }

  /** Whether one of these rules looks, through relations, at rows of the `others`. Writing those may change its answer. */
  looksAt(model: Model, names: RuleName[], others: Model[]): boolean {
    return this.filtersOf(model, ...names).some((where) => looksAt(model, where, others));
  }

  private start(model: Model, name: RuleName): Promise<void> | undefined {
    const key = `${model.name}.${name}`;
    if (!this.call.settings.of(model).policy || this.outcomes.has(key)) return undefined;
    if (!this.running.has(key)) {
      const settle = this.run(model, name).then(
        (verdict) => void this.outcomes.set(key, { model, verdict }),
        (error: unknown) => void this.outcomes.set(key, { error }),
      );
      this.running.set(key, settle);
    }
    return this.running.get(key);
  }

  private async run(model: Model, name: RuleName): Promise<Verdict> {
    const rule = this.call.settings.of(model).policy![name];
    const place = `policies.${model.name}.${name}`;
    const result: unknown =
      typeof rule === 'function'
        ? await runCallback({ place, run: rule as Callback['run'] }, this.call.caller.context)
        : rule;
    if (result == null || typeof result === 'boolean') return result ?? false;
    if (!isPlainObject(result))
      throw new SetupError(`${place} must give a Prisma filter, true or false.`);
    return Object.keys(result).length === 0 || policyFilter(model, result, place);
  }
}

function filterIn(outcome: Outcome | undefined): Filter | undefined {
  const verdict = outcome && 'verdict' in outcome ? outcome.verdict : undefined;
  return typeof verdict === 'object' ? verdict : undefined;
}
