// With `sharedNestedInputs`, one input serves every relation that leads to a model. These are the
// checks that an input for each relation makes by its type.
import type { Field, Relation } from '../../../../schema/src/model.js';
import { badInput } from '../request-error.js';
import { sent, type Spelling } from './spelling.js';

/** Checks one row of a nested write: it must not name its parent, and needs its other relations. */
export function checkNestedLinks(
  spelling: Spelling,
  { source, target, back }: Relation,
  write: 'create' | 'createMany' | 'update',
  input: unknown,
  path: string,
): void {
  const { requiredLinks } = target;
  if (!requiredLinks || spelling.names !== 'api') return;
  const given = new Set(sent(input, path).map(([name]) => name));
  const parentKey = back.holdsKey ? (back.join?.local ?? []) : [];
  const toParent: Field[] = [back, ...parentKey];

  for (const { graphqlName } of toParent) {
    if (!given.has(graphqlName)) continue;
    throw badInput(
      `${path}.${graphqlName}`,
      `cannot be given here, since it leads back to the ${source.graphqlName} that this write is nested in. Leave it out.`,
    );
  }
  // A key may stand for its relation there, so that is checked once it has been read.
  if (write === 'update' || (write === 'create' && target.schema.foreignKeyInputs)) return;
  for (const field of requiredLinks[write].map((name) => target.field(name)!)) {
    if (!toParent.includes(field) && !given.has(field.graphqlName))
      throw badInput(
        `${path}.${field.graphqlName}`,
        `is missing, and a new ${target.graphqlName} needs it.`,
      );
  }
}
