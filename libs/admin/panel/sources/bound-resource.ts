// One resource of a service: its calls, and its records as the pages hold them.
import type { Subject } from '../../src/data-provider/api.js';
import { DataProviderError } from '../../src/data-provider/errors.js';
import type { Identifier, Meta, Row, Values } from '../../src/data-provider/methods.js';
import type { PanelField, PanelResource } from '../../src/description/panel.js';
import type { Argument, Binding, Call, FieldBinding } from '../../src/sources/binding.js';
import { valueAt, withValue } from '../../src/sources/paths.js';
import { t } from '../i18n/translate.js';
import type { Outcome, Transport } from './transport.js';
import { fromService, toService } from './values.js';

export type BoundField = FieldBinding & { field: PanelField };

export function withArgument(args: Values, argument: Argument, value: unknown): Values {
  return withValue(args, argument.path, toService(argument, value));
}

export class BoundResource {
  readonly resource: PanelResource;
  readonly fields: BoundField[];
  readonly key: BoundField | undefined;

  constructor(
    readonly subject: Subject,
    readonly binding: Binding,
    private readonly transport: Transport,
  ) {
    this.resource = subject.resource as PanelResource;
    this.fields = binding.fields.map((one) => ({
      ...one,
      field: this.resource.fields.find(({ source }) => source === one.source)!,
    }));
    this.key = this.fields.find(
      ({ field }) => field.kind === 'column' && field.name === this.resource.key?.name,
    );
  }

  /** A hidden field is not asked for, since it may be slow or forbidden. */
  wanted(meta?: Meta): BoundField[] {
    const named = meta?.sparseFields;
    return this.fields.filter(
      (one) => one === this.key || (named ? named.includes(one.source) : !one.field.hidden),
    );
  }

  send(call: Call, args: Values, fields: BoundField[], signal?: AbortSignal): Promise<Outcome> {
    const offered = fields.filter(({ read, source }) => read && !call.lacks?.includes(source));
    return this.transport(call, args, offered, signal);
  }

  /** Nothing, if that is no record with an id. */
  idOf(raw: unknown): Identifier | undefined {
    const id =
      this.key && !Array.isArray(raw) && fromService(this.key.field, valueAt(raw, this.key.read!));
    return typeof id === 'string' || typeof id === 'number' ? id : undefined;
  }

  /** `position` stands in for the id of a row that has none. */
  record(raw: unknown, fields: BoundField[], position = 0): Row {
    const values = fields.flatMap(({ source, field, read }) =>
      read ? [[source, fromService(field, valueAt(raw, read))] as const] : [],
    );
    const id = this.key ? this.idOf(raw) : position;
    if (id !== undefined) return { ...Object.fromEntries(values), id };
    const names = { model: this.resource.label, field: this.key!.field.name };
    throw new DataProviderError(
      t('The service gave a record of %{model} with no %{field}.', names),
      502,
    );
  }

  notFound(id: Identifier): Error {
    const values = { model: this.resource.label, id: String(id) };
    return new DataProviderError(t('No %{model} has the id %{id}.', values), 404);
  }
}
