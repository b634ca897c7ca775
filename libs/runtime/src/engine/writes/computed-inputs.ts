import type { Model, Relation } from '../../../../schema/src/model.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import { findFirst } from '../../backend/reading.js';
import { checkColumnData, checkColumnFilter, knownField } from '../../query/field-checks.js';
import { flattenKeys, LOGICAL_OPERATORS } from '../../query/filter.js';
import { copyKey, stringify } from '../../query/keys.js';
import { notFound } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import { SetupError } from '../../query/setup-error.js';
import type { Data, WriteMode } from '../../query/write.js';
import { runCallback } from '../callbacks.js';
import { keptKeys } from './row-finder.js';
import type { WriteSession } from './write-session.js';

/** The columns that the app sets, whatever the client sent. They are trusted, and meet no read rule. */
export async function computedColumns(
  session: WriteSession,
  model: Model,
  mode: WriteMode,
): Promise<Row> {
  const { settings, caller, origin } = session.call;
  const columns: Row = {};
  for (const { field, [mode]: compute } of settings.of(model).computed) {
    if (!compute) continue;
    const value = await runCallback(compute, {
      context: caller.context,
      args: origin.args(),
      info: origin.info,
      model: model.name,
    });
    if (value === undefined) continue;
    if (field.kind === 'column') {
      checkColumnData(field, value, compute.place);
      columns[field.name] = value;
    } else
      Object.assign(
        columns,
        copyKey(await referencedRow(session, field, value), field.join!.remote, field.join!.local),
      );
  }
  return columns;
}

async function referencedRow(
  session: WriteSession,
  relation: Relation,
  value: unknown,
): Promise<Row> {
  const { source, target, join } = relation;
  if (value === null) return Object.fromEntries(join!.remote.map(({ name }) => [name, null]));
  const unique = isPlainObject(value) ? value.connect : undefined;
  if (!isPlainObject(unique) || Object.values(unique).some((item) => item == null)) {
    throw new SetupError(
      `computedInputs.${source.name}.${relation.name} must give { connect: { id } }, with a value for the key.`,
    );
  }
  const place = `computedInputs.${source.name}.${relation.name}`;
  for (const [name, item] of Object.entries(flattenKeys(target, unique))) {
    const field = LOGICAL_OPERATORS.has(name) ? undefined : knownField(target, name, place);
    if (field?.kind === 'column') checkColumnFilter(field, item, place);
  }
  if (join!.remote.every(({ name }) => name in unique)) return unique;

  const question = `${target.name} ${stringify(unique)}`;
  const row =
    session.lookups.get(question) ??
    (await findFirst(session.backend, target, flattenKeys(target, unique), keptKeys(target)));
  if (!row) throw notFound(target);
  session.lookups.set(question, row);
  return row;
}

/** Leaves out what the client sent for a field that is computed. */
export function withoutComputed(model: Model, data: Data, computed: Row): Data {
  const isComputed = (name: string): boolean => {
    const field = model.field(name);
    const columns = field?.kind === 'relation' ? field.holdsKey && field.join?.local : [{ name }];
    return Boolean(columns && columns.every((column) => Object.hasOwn(computed, column.name)));
  };
  return Object.fromEntries(Object.entries(data).filter(([name]) => !isComputed(name)));
}
