import { sourcesOf, type Column, type Field, type Model } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { asRestriction, matchNone, narrow, type Filter } from '../../query/filter.js';
import { looksAt } from '../../query/reach.js';
import { RequestError } from '../../query/request-error.js';
import { restrictFilter, type View } from '../../query/restrict-filter.js';
import { SetupError } from '../../query/setup-error.js';
import { liveRows, stampedRows, WITHOUT_DELETED } from '../../query/soft-delete.js';
import type { Call } from '../call.js';
import { runCallback } from '../callbacks.js';
import type { Callback, FieldRuleName, RuleName } from '../settings.js';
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
export class Rules implements View {
  private readonly running = new Map<string, Promise<void>>();

  private constructor(
    private readonly call: Call,
    private readonly outcomes = new Map<string, Outcome>(),
    private readonly adjust?: (model: Model, where: Filter) => Filter,
  ) {}

  /** Each rule runs at most once for a query, and anew for each mutation, which may change its answer. A field's run with its model's. */
  static async load(call: Call, needs: Iterable<Need>): Promise<Rules> {
    const rules = call.caller.oncePerStep(call.settings.models, () => new Rules(call));
    const pending = [...needs].flatMap(([model, name]) => rules.start(model, name));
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

  /** A row that a soft delete has taken cannot be read, whatever the policy says. */
  verdict(model: Model, name: RuleName): Verdict {
    const own = this.ofPolicy(model, name);
    const live = name === 'read' ? liveRows(model) : undefined;
    return live && own ? (own === true ? live : { AND: [live, own] }) : own;
  }

  /** A field with no such rule allows. */
  fieldVerdict(model: Model, field: Field, name: FieldRuleName): Verdict {
    const hasRule = this.call.settings.of(model).fieldRules?.get(field)?.[name] !== undefined;
    return !hasRule || this.outcome(model, `${field.name}.${name}`);
  }

  rows(model: Model): Filter | undefined {
    return this.conditions(model, 'read')[0];
  }

  /** A derived field shows nothing of a column that the caller may not read. */
  mask(model: Model, column: Column): Filter | undefined {
    if (!this.call.settings.ruledColumns(model)?.includes(column)) return undefined;
    const all = [...new Set([column, ...sourcesOf(model, column)])].flatMap((own) =>
      conditionFor(model, this.fieldVerdict(model, own, 'read')),
    );
    return all.length > 1 ? asRestriction({ AND: all }) : all[0];
  }

  /** The stamped rows that the caller could read and may restore, with or without the others. */
  withDeleted(model: Model, deleted: 'include' | 'only'): Filter {
    if (this.verdict(model, 'restore') === false) throw forbidden(model, 'restore');
    const stamped = narrow(stampedRows(model), ...this.conditions(model, 'restore'));
    const rows = deleted === 'only' ? stamped : { OR: [liveRows(model), stamped] };
    return asRestriction(narrow(rows, ...conditionFor(model, this.ofPolicy(model, 'read'))));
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
    return names.flatMap((name) => conditionFor(model, this.verdict(model, name)));
  }

  /** Whether one of these rules looks, through relations, at rows of the `others`. Writing those may change its answer. */
  looksAt(model: Model, names: RuleName[], others: Model[]): boolean {
    return this.filtersOf(model, ...names).some((where) => looksAt(model, where, others));
  }

  private ofPolicy(model: Model, name: RuleName): Verdict {
    return !this.call.settings.of(model).policy || this.outcome(model, name);
  }

  private outcome(model: Model, key: string): Verdict {
    const outcome = this.outcomes.get(`${model.name}.${key}`)!;
    // A rule that was run in case it is needed may fail unnoticed if it is not.
    if ('error' in outcome) throw outcome.error;
    const { verdict } = outcome;
    return typeof verdict === 'object' && this.adjust ? this.adjust(model, verdict) : verdict;
  }

  private start(model: Model, name: RuleName): Promise<void>[] {
    const { policy, fieldRules = [] } = this.call.settings.of(model);
    const pending: Promise<void>[] = [];
    const start = (option: string, key: string, rule: unknown, written = key): void => {
      if (this.outcomes.has(key)) return;
      if (!this.running.has(key)) {
        const settle = this.run(model, `${option}.${written}`, rule).then(
          (verdict) => void this.outcomes.set(key, { model, verdict }),
          (error: unknown) => void this.outcomes.set(key, { error }),
        );
        this.running.set(key, settle);
      }
      pending.push(this.running.get(key)!);
    };
    const own = name === 'restore' && policy?.restore === undefined ? 'delete' : name;
    if (policy) start('policies', `${model.name}.${name}`, policy[own], `${model.name}.${own}`);
    for (const [field, rules] of fieldRules) {
      const rule = rules[name as FieldRuleName];
      if (rule !== undefined) start('fieldPolicies', `${model.name}.${field.name}.${name}`, rule);
    }
    return pending;
  }

  private async run(model: Model, place: string, rule: unknown): Promise<Verdict> {
    const result: unknown =
      typeof rule === 'function'
        ? await runCallback({ place, run: rule as Callback['run'] }, this.call.caller.context)
        : rule;
    if (result == null || typeof result === 'boolean') return result ?? false;
    if (!isPlainObject(result))
      throw new SetupError(`${place} must give a Prisma filter, true or false.`);
    if (Object.keys(result).length === 0) return true;
    const where = policyFilter(model, result, place);
    // A membership that has been deleted gives no right.
    return model.schema.hasSoftDeletes ? restrictFilter(WITHOUT_DELETED, model, where) : where;
  }
}

function conditionFor(model: Model, verdict: Verdict): Filter[] {
  return verdict === true ? [] : [asRestriction(verdict || matchNone(model))];
}

function filterIn(outcome: Outcome | undefined): Filter | undefined {
  const verdict = outcome && 'verdict' in outcome ? outcome.verdict : undefined;
  return typeof verdict === 'object' ? verdict : undefined;
}
