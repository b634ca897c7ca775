import pluralize from 'pluralize';
import { ACTIONS, type Action } from '../../../runtime/src/metadata/actions.js';
import { GeneratorError } from '../generator-error.js';
import { camelCase, upperFirst } from './letter-case.js';
import type { NamedModel } from './name-entities.js';
import { NamePool } from './name-pool.js';

export type OperationNames = Record<Action, string>;

/** Names every model's operations. A short name that is taken gives way to the long form. */
export function nameOperations(models: NamedModel[]): Map<string, OperationNames> {
  const sorted = models.toSorted((a, b) => (a.stem < b.stem ? -1 : 1));
  const long = (model: NamedModel, action: Action): string => action + upperFirst(model.stem);
  const pool = new NamePool();
  const names = new Map(sorted.map((model) => [model.name, {} as OperationNames]));
  const assign = (model: NamedModel, action: Action, short?: string): void => {
    names.get(model.name)![action] ??= short
      ? pool.take(short, long(model, action))
      : pool.take(long(model, action));
  };

  refuseClashingPlurals(sorted);
  const countable = sorted.filter((model) => plural(model) !== singular(model));
  for (const model of countable) {
    if (model.notes.plural !== undefined) assign(model, 'findMany', plural(model));
  }
  for (const model of countable) assign(model, 'findOne', singular(model));
  for (const model of countable) assign(model, 'findMany', plural(model));
  for (const model of sorted) {
    for (const action of ACTIONS) assign(model, action);
  }
  return names;
}

function singular(model: NamedModel): string {
  return camelCase(model.stem);
}

function plural(model: NamedModel): string {
  if (model.notes.plural !== undefined) return camelCase(model.notes.plural);
  // Only the last word changes, and pluralize would shout the ending of an acronym.
  return singular(model).replace(/[A-Z]?[a-z]+$|[A-Z\d_]$/, (word) =>
    /[a-z]/.test(word) ? pluralize(word) : `${word}s`,
  );
}

function refuseClashingPlurals(models: NamedModel[]): void {
  for (const model of models.filter(({ notes }) => notes.plural !== undefined)) {
    const name = plural(model);
    const rival = models.find(
      (other) =>
        other !== model &&
        plural(other) !== singular(other) &&
        [singular(other), plural(other)].includes(name),
    );
    if (rival) {
      throw new GeneratorError(
        `${model.name} and ${rival.name} would both have the query "${name}". ` +
          'Choose another plural in @@NestJS.type.',
      );
    }
  }
}
