import pluralize from 'pluralize';
import type { SimpleAction } from '../../../schema/src/simple-grammar.js';
import { upperFirst } from './letter-case.js';
import type { NamedModel } from './name-entities.js';
import type { OperationNames } from './name-operations.js';
import { NamePool } from './name-pool.js';

export type SimpleNames = Record<SimpleAction, string>;

/** Clients work these names out from a type's, so the plural is theirs and not our vocabulary's. */
export function nameSimpleOperations(
  models: NamedModel[],
  usual: Map<string, OperationNames>,
  reserved: string[],
): Map<NamedModel, SimpleNames> {
  // A connection is served beside either grammar.
  const pool = new NamePool([
    ...reserved,
    ...[...usual.values()].map(({ connection }) => connection),
  ]);
  const named = new Map(models.map((model) => [model, {} as SimpleNames]));
  const sorted = models.toSorted((a, b) => (a.typeName < b.typeName ? -1 : 1));

  for (const model of sorted) {
    const names = named.get(model)!;
    names.findOne = pool.take(model.typeName);
    for (const action of ['create', 'update', 'delete'] as const)
      names[action] = pool.take(action + model.typeName);
  }
  const rank = (model: NamedModel): number =>
    model.notes.plural !== undefined ? 0 : pluralOf(model) !== model.typeName ? 1 : 2;
  for (const model of sorted.toSorted((a, b) => rank(a) - rank(b))) {
    const [names, plural] = [named.get(model)!, pluralOf(model)];
    names.findMany = pool.take(`all${plural}`);
    names.count = pool.take(`_${names.findMany}Meta`);
    names.updateMany = pool.take(`update${plural}`, `updateMany${model.typeName}`);
    names.deleteMany = pool.take(`delete${plural}`, `deleteMany${model.typeName}`);
    names.restore = pool.take(`restore${model.typeName}`);
  }
  return named;
}

function pluralOf({ typeName, notes }: NamedModel): string {
  return notes.plural === undefined ? pluralize(typeName) : upperFirst(notes.plural);
}
