// What a request's arguments touch beyond their own model. The engine finds that out for itself,
// so that no door can forget to tell it.
import type { NestedWrite, WriteAction } from '../../../schema/src/actions.js';
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { each } from './arguments/spelling.js';
import { LOGICAL_OPERATORS, type Filter } from './filter.js';
import type { OrderItem } from './ordering.js';
import type { ReadQuery } from './read-query.js';
import { uploadUse, type UploadUse } from './upload-use.js';
import { rangeFilter, validate, type Failure } from './validation.js';
import { ARITHMETIC, asRootWrite, type Data, type Write, type WriteMode } from './write.js';

export interface NestedWriteUse {
  relation: Relation;
  write: NestedWrite;
  /** Whether the row that it stands under is being created or updated. */
  mode: WriteMode;
  /** As the same action would get them at the root. */
  args: Write;
  path: string;
}

/** Whether a filter looks, through relations, at rows of the `others`. */
export function looksAt(model: Model, where: Filter, others: Model[]): boolean {
  return [...Reach.ofRead(model, { where }).relations].some(({ target }) =>
    others.includes(target),
  );
}

export class Reach {
  /** Filtered or ordered through. */
  readonly relations = new Set<Relation>();
  readonly nestedWrites: NestedWriteUse[] = [];
  /** The values that break their column's `@NestJS.validate`. */
  readonly failures: Failure[] = [];
  readonly uploads: UploadUse[] = [];
  /** The rows that a bulk create and the nested writes list. */
  listedRows = 0;
  /** Whether an update can be told to be allowed only with its row at hand. */
  needsRow = false;
  /** A derived field that is filtered or ordered by. */
  derived: [Model, Column] | undefined;
  /** Where a version, or the time of a soft delete, is given a value. */
  managed: string | undefined;
  /** Where the data of each row stands among the arguments. */
  readonly paths = new Map<Data, string>();

  static ofRead(model: Model, { where, orderBy = [] }: ReadQuery): Reach {
    const reach = new Reach();
    if (where) reach.addFilter(model, where);
    for (const item of orderBy) reach.addOrder(model, item);
    return reach;
  }

  static ofWrite(model: Model, action: WriteAction, args: Write): Reach {
    const reach = new Reach();
    reach.addWrite(model, action, args, '');
    return reach;
  }

  private addFilter(model: Model, where: Filter): void {
    for (const [name, value] of Object.entries(where)) {
      const field = model.field(name);
      if (LOGICAL_OPERATORS.has(name)) {
        for (const branch of toArray(value as Filter[])) this.addFilter(model, branch);
      } else if (field?.kind === 'relation') {
        this.relations.add(field);
        for (const inner of Object.values(value as Record<string, Filter | null>))
          if (inner) this.addFilter(field.target, inner);
      } else if (field?.derived) this.derived = [model, field];
    }
  }

  private addOrder(model: Model, item: OrderItem): void {
    for (const [name, value] of Object.entries(item)) {
      const field = model.field(name);
      if (field?.kind === 'column' && field.derived) this.derived = [model, field];
      if (field?.kind !== 'relation') continue;
      this.relations.add(field);
      this.addOrder(field.target, value as OrderItem);
    }
  }

  private addWrite(model: Model, action: string, args: Write, prefix: string): void {
    const { where, data, create, update } = args;
    if (where) this.addFilter(model, where);
    if (Array.isArray(data)) {
      this.listedRows += data.length;
      data.forEach((row, index) => this.addData(model, row, 'create', `${prefix}data[${index}]`));
    } else if (data) {
      this.addData(model, data, action === 'create' ? 'create' : 'update', `${prefix}data`);
    }
    if (create) this.addData(model, create, 'create', `${prefix}create`);
    if (update) this.addData(model, update, 'update', `${prefix}update`);
  }

  private addData(model: Model, data: Data, mode: WriteMode, path: string): void {
    this.paths.set(data, path);
    for (const [name, value] of Object.entries(data)) {
      const field = model.field(name)!;
      if (field === model.version || field === model.softDelete)
        this.managed = `${path}.${field.graphqlName}`;
      const columns = field.kind === 'column' ? [field] : field.holdsKey && field.join?.local;
      this.needsRow ||= mode === 'update' && !!columns && columns.some(({ computed }) => computed);
      if (field.kind === 'relation')
        this.addNestedWrites(field, value as Data, mode, `${path}.${field.graphqlName}`);
      else if (field.upload)
        this.uploads.push(
          ...toArray(uploadUse(model, field, data, `${path}.${field.graphqlName}`) ?? []),
        );
      else if (field.validate ?? field.composite)
        this.addValue(model, field, value, `${path}.${field.graphqlName}`);
    }
  }

  private addValue(model: Model, column: Column, value: unknown, path: string): void {
    const [operation, operand] = isPlainObject(value) ? (Object.entries(value)[0] ?? []) : [];
    if (operation === 'set' || operation === 'push') {
      this.addValue(model, column, operand, `${path}.${operation}`);
    } else if (column.composite) {
      const composite = model.schema.model(column.composite);
      each(value, path, (item, at) => {
        const isValue = isPlainObject(item) && Object.keys(item).every((n) => composite.field(n));
        if (isValue) this.addData(composite, item, 'create', at);
      });
    } else if (ARITHMETIC.includes(operation!)) {
      // The result of an increment is known only to the database.
      this.needsRow ||= rangeFilter(column) !== undefined;
    } else if (operation !== 'unset') this.failures.push(...validate(column, value, path));
  }

  private addNestedWrites(relation: Relation, writes: Data, mode: WriteMode, path: string): void {
    for (const [write, value] of Object.entries(writes) as [NestedWrite, unknown][]) {
      const items = toArray(value);
      const own = relation.collapse === write ? path : `${path}.${write}`;
      this.listedRows += items.length;
      if (items.length === 0)
        this.nestedWrites.push({ relation, write, mode, args: {}, path: own });
      each(value, own, (item, at) => {
        const args = asRootWrite(write, item);
        this.nestedWrites.push({ relation, write, mode, args, path: at });
        if (write === 'create') this.addData(relation.target, item as Data, 'create', at);
        else this.addWrite(relation.target, write, args, `${at}.`);
      });
    }
  }
}
