// What we know of a field is kept in its extensions, which a copy of the schema keeps too.
import type { GraphQLFieldResolver, GraphQLObjectType } from 'graphql';

export type AnyField = ReturnType<GraphQLObjectType['getFields']>[string];
export type Resolve = GraphQLFieldResolver<unknown, object>;

interface FieldNotes {
  /** Its largest page, where its `take` is the size of one. */
  maxTake?: number;
  /** How many conditions its `search`, or a filter of the simple grammar, stands for. */
  impliedConditions?: (args: Record<string, unknown>) => number;
  /** The columns of its parent that a hand-written field reads. */
  needs?: string[];
}

export function notesOf({ extensions }: AnyField): FieldNotes {
  return extensions.prismaNestjs ?? {};
}

export function addNotes(field: AnyField, notes: FieldNotes): void {
  field.extensions = { ...field.extensions, prismaNestjs: { ...notesOf(field), ...notes } };
}
