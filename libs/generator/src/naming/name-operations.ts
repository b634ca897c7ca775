import {
  ACTIONS,
  EVENTS,
  VARIANTS,
  type EventName,
  type Operation,
  type Variant,
} from '../../../schema/src/actions.js';
import { GeneratorError } from '../generator-error.js';
import { upperFirst } from './letter-case.js';
import type { NamedModel } from './name-entities.js';
import { NamePool } from './name-pool.js';
import type { Vocabulary } from './vocabulary.js';

export type OperationNames = Record<Operation | EventName | 'connection', string>;

interface Noun {
  model: NamedModel;
  singular: string;
  plural: string;
  names: OperationNames;
}

/** Names every model's operations. A short name that is taken gives way to the long form. */
export function nameOperations(
  models: NamedModel[],
  vocabulary: Vocabulary,
  reserved: string[],
): Map<string, OperationNames> {
  const nouns = models
    .toSorted((a, b) => (a.stem < b.stem ? -1 : 1))
    .map((model): Noun => {
      const singular = vocabulary.camelCase(model.stem);
      const given = model.notes.plural;
      const plural =
        given === undefined ? vocabulary.plural(singular) : vocabulary.camelCase(given);
      return { model, singular, plural, names: {} as OperationNames };
    });
  const countable = nouns.filter(({ singular, plural }) => singular !== plural);
  const chosen = countable.filter(({ model }) => model.notes.plural !== undefined);
  refuseClashingPlurals(chosen, countable);

  const pool = new NamePool(reserved);
  const assign = ({ model, names }: Noun, operation: Operation, ...short: string[]): void => {
    names[operation] ??= pool.take(
      ...short,
      vocabulary.longName(operation, upperFirst(model.stem)),
    );
  };
  for (const noun of chosen) assign(noun, 'findMany', noun.plural);
  for (const noun of countable) assign(noun, 'findOne', noun.singular);
  for (const noun of countable) assign(noun, 'findMany', noun.plural);
  for (const noun of nouns) {
    for (const action of ACTIONS) assign(noun, action);
  }
  for (const noun of countable) assign(noun, 'findUniqueOrThrow', `get${noun.model.stem}`);
  for (const noun of nouns) {
    for (const variant of Object.keys(VARIANTS)) assign(noun, variant as Variant);
  }
  for (const { model, singular, plural, names } of nouns) {
    names.connection = pool.take(
      `${plural}Connection`,
      `findMany${upperFirst(model.stem)}Connection`,
    );
    for (const event of EVENTS) names[event] = pool.take(singular + upperFirst(event));
  }
  return new Map(nouns.map(({ model, names }) => [model.name, names]));
}

function refuseClashingPlurals(chosen: Noun[], all: Noun[]): void {
  for (const { model, plural } of chosen) {
    const rival = all.find(
      (other) => other.model !== model && [other.singular, other.plural].includes(plural),
    );
    if (rival) {
      throw new GeneratorError(
        `${model.name} and ${rival.model.name} would both have the query "${plural}". ` +
          'Choose another plural in @@NestJS.type.',
      );
    }
  }
}
