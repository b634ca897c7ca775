// The generator options that annotate a field name in every model.
import { suggestion } from '../../../schema/src/suggestion.js';
import type { Settings } from '../options/settings.js';
import type { DataModel } from '../prisma/data-model.js';
import { SURFACES, type Notes } from './notes.js';

export function applyFieldOptions(notes: Notes, name: string, { fieldOptions }: Settings): void {
  if (fieldOptions.hiddenFields.includes(name)) notes.hiddenFrom.push(...SURFACES);
  if (fieldOptions.writeOnlyFields.includes(name)) notes.hiddenFrom.push('output');
  if (fieldOptions.readOnlyFields.includes(name)) notes.hiddenFrom.push('create', 'update');
  if (fieldOptions.computedFields.includes(name)) notes.computed = true;
}

export function unmatchedFieldOptions({ models }: DataModel, { fieldOptions }: Settings): string[] {
  const names = new Set(
    models.flatMap(({ columns, relations }) => [...columns, ...relations].map(({ name }) => name)),
  );
  return Object.entries(fieldOptions).flatMap(([option, listed]) =>
    listed
      .filter((name) => !names.has(name))
      .map(
        (name) =>
          `Option ${option} lists "${name}", which no model has. ${suggestion(name, names)}`,
      ),
  );
}
