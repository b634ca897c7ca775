// The `create` and `update` rules of the fields that a write names. What a hook or a computed input
// sets is the app's own, and meets none.
import {
  describeField,
  type Column,
  type Field,
  type Model,
  type Relation,
} from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import type { Filter } from '../../query/filter.js';
import { keyOf } from '../../query/keys.js';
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

function keyOfRelation({ holdsKey, join }: Relation): Column[] {
  return (holdsKey && join?.local) || [];
}

function holdersOf(model: Model, column: Field): Relation[] {
  return model.relations.filter((relation) => keyOfRelation(relation).includes(column as Column));
}

/** A relation and its foreign key are one value, so a rule on either holds for both. */
function isNamed(model: Model, field: Field, mode: WriteMode, names: string[]): boolean {
  const isGiven = ({ name }: Field): boolean => names.includes(name);
  if (field.kind === 'column') return [field, ...holdersOf(model, field)].some(isGiven);
  // A column that it shares, such as a tenant's id, does not relate a new row by itself.
  const key = keyOfRelation(field);
  const telling = key.filter(
    (column) => mode === 'update' || holdersOf(model, column).length === 1,
  );
  return [field, ...telling].some(isGiven) || (key.length > 0 && key.every(isGiven));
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
      .filter((field) => isNamed(model, field, mode, names))
      .flatMap((field) => {
        const verdict = this.rules.fieldVerdict(model, field, mode);
        if (verdict === false) throw refusal(model, field, mode);
        return verdict === true ? [] : { field, filter: verdict };
      });
  }

  /** The outcome of an operation on a value, such as an overflow, tells of the value. */
  ruledInUpdate(model: Model, data: Data, rows?: Row[]): Ruled[] {
    if (!this.call.settings.of(model).fieldRules) return [];
    const isKeptAndShared = (name: string): boolean => {
      const column = [model.column(name)];
      const isKept = (row: Row): boolean => keyOf(row, column) === keyOf(data, column);
      return holdersOf(model, column[0]!).length > 1 && rows !== undefined && rows.every(isKept);
    };
    const operated = (this.call.settings.ruledColumns(model) ?? []).filter(({ name, type }) => {
      const given = data[name];
      return type !== 'Json' && isPlainObject(given) && !('set' in given);
    });
    return [
      ...this.ruled(
        model,
        'update',
        Object.keys(data).filter((name) => !isKeptAndShared(name)),
      ),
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
