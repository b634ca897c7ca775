import { describeField, type Model, type Relation } from '../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import type { WriteMode } from '../arguments/column-data.js';
import { notFound, PrismaGraphQLError } from '../errors/request-error.js';
import { SetupError } from '../errors/setup-error.js';
import { copyKey, keyOf, stringify } from '../loading/keys.js';
import { flattenKeys } from '../metadata/filters.js';
import type { WriteSession } from './write-session.js';

/** The columns that the app sets, whatever the client sent. They are trusted, and meet no read rule. */
export async function computedColumns(
  session: WriteSession,
  model: Model,
  mode: WriteMode,
): Promise<PlainObject> {
  const { settings, scope, args, info } = session.call;
  const columns: PlainObject = {};
  for (const { field, [mode]: compute } of settings.of(model).computed) {
    const value = await compute?.({
      context: scope.context,
      args,
      info: info ?? scope.info,
      model: model.name,
    });
    if (value === undefined) continue;
    if (field.kind === 'column') columns[field.name] = value;
    else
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
): Promise<PlainObject> {
  const { source, target, join } = relation;
  if (value === null) return Object.fromEntries(join!.remote.map(({ name }) => [name, null]));
  const unique = isPlainObject(value) ? value.connect : undefined;
  if (!isPlainObject(unique) || Object.values(unique).some((item) => item == null)) {
    throw new SetupError(
      `computedInputs.${source.name}.${relation.name} must give { connect: { id } }, with a value for the key.`,
    );
  }
  if (join!.remote.every(({ name }) => name in unique)) return unique;

  const question = `${target.name} ${stringify(unique)}`;
  const row =
    session.lookups.get(question) ??
    (await session
      .delegate(target)
      .findFirst({ where: flattenKeys(target, unique), ...session.withKeys(target) }));
  if (!row) throw notFound(target);
  session.lookups.set(question, row);
  return row;
}

/** Leaves out what the client sent for a field that is computed. */
export function withoutComputed(
  model: Model,
  data: PlainObject,
  computed: PlainObject,
): PlainObject {
  const isComputed = (name: string): boolean => {
    const field = model.field(name);
    const columns = field?.kind === 'relation' ? field.holdsKey && field.join?.local : [{ name }];
    return Boolean(columns && columns.every((column) => Object.hasOwn(computed, column.name)));
  };
  return Object.fromEntries(Object.entries(data).filter(([name]) => !isComputed(name)));
}

/** A nested write sets a foreign key too, and must not get round the computed value that way. */
export function refuseOverriding(model: Model, keys: PlainObject, expected: PlainObject): void {
  for (const name of Object.keys(keys).filter((key) => Object.hasOwn(expected, key))) {
    const column = model.column(name);
    if (keyOf(keys, [column]) === keyOf(expected, [column])) continue;
    const field = model.relations.find(
      ({ holdsKey, join }) => holdsKey && join?.local.length === 1 && join.local[0] === column,
    );
    throw new PrismaGraphQLError(
      'FORBIDDEN',
      `${describeField(model, field ?? column)} is set by the server, and this write would give it another value.`,
    );
  }
}
