// A row that a mutation has just created or moved cannot vouch for itself, or for anything else,
// until its own rule has passed without it. So an outsider cannot write their own membership. A row
// that is new too has no rights to protect, so a team can be created with its first member.
import type { Model, Relation } from '../../../../schema/src/model.js';
import type { Backend } from '../../backend/backend.js';
import { inChunks } from '../../backend/chunks.js';
import { countRows, findMany } from '../../backend/reading.js';
import { isVacuous, narrow, type Filter } from '../../query/filter.js';
import { keyOf, matchKeys, type KeyValue } from '../../query/keys.js';
import type { Row } from '../../query/row.js';
import { idAlone } from '../../query/selection.js';
import { conditionOf, evidenceIn, mapEvidence, type Evidence } from '../policies/evidence.js';
import { forbidden, type Rules } from '../policies/rules.js';

interface Unproven {
  rule: 'create' | 'update';
  row: Row;
}

/** Up to so many rows are simply listed in a filter. */
const FEW = 50;

export class UnprovenRows {
  private readonly rows = new Map<Model, Map<KeyValue, Unproven>>();
  private readonly created = new Map<Model, Row[]>();
  /** The rows that met a place of a rule before the mutation took their related rows away. */
  private readonly met = new Map<Filter, Row[]>();
  private known: Evidence[] | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly rules: Rules,
  ) {}

  /** A rule's filter, as it holds for now. */
  readonly discount = (model: Model, where: Filter): Filter =>
    this.rows.size === 0
      ? where
      : mapEvidence(model, where, (place) =>
          this.without(place, this.rowsOf(place.relation.target)),
        );

  /** A filter on a model, as it holds if these rows of it are not there to be found through a relation. */
  apartFrom(model: Model, where: Filter, rows: Row[]): Filter {
    return mapEvidence(model, where, (place) =>
      this.without(place, place.relation.target === model ? rows : []),
    );
  }

  async addCreated(model: Model, rows: Row[]): Promise<void> {
    if (this.evidence.some(({ relation }) => relation.source === model))
      this.created.set(model, (this.created.get(model) ?? []).concat(rows));
    if (this.evidence.some(({ relation }) => relation.target === model))
      await this.add(model, 'create', rows);
  }

  /** `pairs` are rows after and before an update. */
  async addMoved(model: Model, pairs: [Row, Row][]): Promise<void> {
    const keys = this.evidence.flatMap(({ relation: { target, join } }) =>
      target === model && join ? [join.remote] : [],
    );
    const moved = pairs.filter(([row, before]) =>
      keys.some((key) => keyOf(row, key) !== keyOf(before, key)),
    );
    await this.add(
      model,
      'update',
      moved.map(([row]) => row),
    );
  }

  /** Follows a row whose id has changed, or lets go of one that was deleted. */
  replace(model: Model, before: Row, after: Row | undefined): void {
    const rows = this.rows.get(model);
    const unproven = rows?.get(keyOf(before, model.identity));
    if (!rows || !unproven) return;
    rows.delete(keyOf(before, model.identity));
    if (after) rows.set(keyOf(after, model.identity), { ...unproven, row: after });
    if (rows.size === 0) this.rows.delete(model);
  }

  /** Before a parent's related rows are replaced. Whoever is a member now may write the new list. */
  async noteMet(relation: Relation, parent: Row): Promise<void> {
    const { source, target } = relation;
    const places = this.rules
      .filtersOf(target, 'create')
      .flatMap((where) => evidenceIn(target, where));
    for (const place of places.filter((item) => item.relation === relation)) {
      const now = this.discount(source, conditionOf(place));
      const where = narrow(matchKeys([parent], source.identity, source.identity), now);
      if ((await countRows(this.backend, source, { where })) > 0)
        this.met.set(place.given, [...(this.met.get(place.given) ?? []), parent]);
    }
  }

  /** Once the whole mutation is written. One row may be proven by another that is proven first. */
  async requireAll(): Promise<void> {
    while (this.rows.size > 0) {
      let proven = 0;
      for (const model of [...this.rows.keys()]) proven += await this.prove(model);
      if (proven > 0) continue;
      const [model, rows] = [...this.rows][0]!;
      throw forbidden(model, [...rows.values()][0]!.rule);
    }
  }

  private get evidence(): Evidence[] {
    return (this.known ??= this.rules.evidence());
  }

  private rowsOf(model: Model): Row[] {
    return [...(this.rows.get(model)?.values() ?? [])].map(({ row }) => row);
  }

  private async add(model: Model, rule: Unproven['rule'], added: Row[]): Promise<void> {
    if (added.length === 0 || this.rules.verdict(model, rule) === true) return;
    const rows = this.rows.get(model) ?? new Map<KeyValue, Unproven>();
    this.rows.set(model, rows);
    for (const row of added) {
      const key = keyOf(row, model.identity);
      rows.set(key, { rule: rows.get(key)?.rule ?? rule, row });
    }
    await this.prove(model);
  }

  /** Gives the number of the model's rows that pass their rule by now. */
  private async prove(model: Model): Promise<number> {
    let count = 0;
    for (const rule of ['create', 'update'] as const) {
      const all = [...(this.rows.get(model)?.values() ?? [])];
      const rows = all.filter((item) => item.rule === rule).map(({ row }) => row);
      if (rows.length === 0) continue;
      const [given] = this.rules.conditions(model, rule) as [Filter];
      const relevant = new Map<Filter, Row[]>();
      for (const { relation, operator, given: inner } of evidenceIn(model, given)) {
        const own = this.rowsOf(relation.target);
        const isMany = own.length > FEW && operator !== 'every' && !isVacuous(inner);
        if (isMany) relevant.set(inner, await this.matching(relation.target, own, inner));
      }
      const where = mapEvidence(model, given, (place) =>
        this.without(place, relevant.get(place.given) ?? this.rowsOf(place.relation.target)),
      );
      for (const row of await this.matching(model, rows, where)) {
        count += Number(this.rows.get(model)?.has(keyOf(row, model.identity)) ?? false);
        this.replace(model, row, undefined);
      }
    }
    return count;
  }

  private matching(model: Model, rows: Row[], filter: Filter): Promise<Row[]> {
    const { identity } = model;
    return inChunks(model, rows, identity, filter, (some) => {
      const where = narrow(matchKeys(some, identity, identity), filter);
      return findMany(this.backend, model, { where }, idAlone(model));
    });
  }

  private without(place: Evidence, unproven: Row[]): Filter {
    if (unproven.length === 0) return conditionOf(place);
    const { source, target } = place.relation;
    const strict = conditionOf(place, matchKeys(unproven, target.identity, target.identity));
    const exempt = [...(this.created.get(source) ?? []), ...(this.met.get(place.given) ?? [])];
    if (exempt.length === 0) return strict;
    const isExempt = matchKeys(exempt, source.identity, source.identity);
    return {
      OR: [{ AND: [isExempt, conditionOf(place)] }, { AND: [{ NOT: [isExempt] }, strict] }],
    };
  }
}
