import type { CollapsedWrite } from '../../../schema/src/definition.js';
import type { Settings } from '../options/settings.js';
import type { AnnotatedModel, AnnotatedRelation } from './annotated-schema.js';

/** Leaves `collapseTo` on the relations that are collapsed, and on no others. Gives the problems. */
export function settleCollapses(models: AnnotatedModel[], { collapseTo }: Settings): string[] {
  const byName = new Map(models.map((model) => [model.name, model]));
  return models.flatMap((model) =>
    model.relations.flatMap((relation) => {
      const { notes } = relation;
      const [written, write] = [notes.collapseTo, notes.collapseTo ?? collapseTo];
      notes.collapseTo = undefined;
      if (write === undefined || write === 'none') return [];
      // The option passes over a relation that lacks its write.
      if (allowsWrite(relation, byName.get(relation.model)!, write)) notes.collapseTo = write;
      else if (written) {
        return (
          `${model.name}.${relation.name}: @NestJS.collapseTo(${write}) needs that nested write, which ` +
          `this relation does not have. List it in @NestJS.nested, or write @NestJS.collapseTo(none).`
        );
      }
      return [];
    }),
  );
}

function allowsWrite(
  { notes, nestedInCreate, nestedInUpdate }: AnnotatedRelation,
  target: AnnotatedModel,
  write: CollapsedWrite,
): boolean {
  if (![...nestedInCreate, ...nestedInUpdate].includes(write)) return false;
  if (notes.nested) return notes.nested.includes(write);
  return write === 'connect' || (target.notes.actions ?? target.actions).includes('create');
}
