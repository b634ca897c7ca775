// The `create` and `update` rules of the fields that a write names. What a hook or a computed input
// sets is the app's own, and meets none.
import { describeField, type Field, type Model } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import type { Filter } from '../../query/filter.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data, WriteMode } from '../../query/write.js';
import type { Call } from '../call.js';
import type { Rules } from '../policies/rules.js';
import { Checks } from './checks.js';
import type { UnprovenRows } from './unproven-rows.js';

export interface Ruled {
  field: Field;
  filter: Filter;
}

/** A relation and its foreign key are one value, so a rule on either holds for both. */
function isNamed(field: Field, names: string[]): boolean {
  const key = field.kind === 'relation' && field.holdsKey ? field.join?.local : undefined;
  return [field, ...(key ?? [])].some(({ name }) => names.includes(name));
}

function refusal(model: Model, field: Field, mode: WriteMode): RequestError {
  const verb = mode === 'create' ? 'set' : 'change';
  return new RequestError('FORBIDDEN', `You may not ${verb} ${describeField(model, field)}.`, {
    field: field.graphqlName,
  });
}

export class NamedFields {
  private readonly created = new Map<Model, Map<Field, Row[]>>();

  constructor(
    private readonly call: Call,
    /** As they hold at this point of the mutation, and at its end. */
    private readonly rules: Rules,
    private readonly finalRules: Rules,
    private readonly checks: Checks,
  ) {}

  /** Refuses what no row allows, and gives the rules that depend on the row. */
  ruled(model: Model, mode: WriteMode, names: string[]): Ruled[] {
    const fields = [...(this.call.settings.of(model).fieldRules?.keys() ?? [])];
    return fields
      .filter((field) => isNamed(field, names))
      .flatMap((field) => {
        const verdict = this.rules.fieldVerdict(model, field, mode);
        if (verdict === false) throw refusal(model, field, mode);
        return verdict === true ? [] : { field, filter: verdict };
      });
  }

  /** The outcome of an operation on a value, such as an overflow, tells of the value. */
  ruledInUpdate(model: Model, data: Data): Ruled[] {
    const operated = (this.call.settings.ruledColumns(model) ?? []).filter(({ name, type }) => {
      const given = data[name];
      return type !== 'Json' && isPlainObject(given) && !('set' in given);
    });
    return [
      ...this.ruled(model, 'update', Object.keys(data)),
      ...operated.flatMap((field) => {
        const filter = this.rules.mask(model, field);
        return filter ? { field, filter } : [];
      }),
    ];
  }

  async beforeUpdate(model: Model, ruled: Ruled[], rows: Row[]): Promise<void> {
    if (ruled.length === 0) return;
    const now = new Checks();
    for (const [index, { field, filter }] of ruled.entries())
      now.add(model, String(index), filter, rows, () => refusal(model, field, 'update'));
    await now.run(this.call.backend);
  }

  /** As with a row's rule, it must still hold once the whole mutation is written. */
  afterUpdate(model: Model, ruled: Ruled[], rows: Row[]): void {
    for (const { field } of ruled) {
      const verdict = this.finalRules.fieldVerdict(model, field, 'update');
      if (typeof verdict === 'object')
        this.checks.add(model, `${field.name}.update`, verdict, rows, () =>
          refusal(model, field, 'update'),
        );
    }
  }

  afterCreate(model: Model, ruled: Ruled[], rows: Row[]): void {
    for (const { field } of ruled) {
      const fields = this.created.get(model) ?? new Map<Field, Row[]>();
      const all = fields.get(field) ?? [];
      for (const row of rows) all.push(row);
      this.created.set(model, fields.set(field, all));
    }
  }

  /** Once all is written. A new row is no ground for its own field, so nobody can make themselves an owner. */
  checkCreated(unproven: UnprovenRows): void {
    for (const [model, fields] of this.created) {
      for (const [field, rows] of fields) {
        const rule = this.finalRules.fieldVerdict(model, field, 'create') as Filter;
        const filter = unproven.apartFrom(model, rule, rows);
        this.checks.add(model, `${field.name}.create`, filter, rows, () =>
          refusal(model, field, 'create'),
        );
      }
    }
  }
}
