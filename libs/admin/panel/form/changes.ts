// What two people have made of one version of a record.
import type { Identifier, Values } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';

export interface Change {
  field: PanelField;
  by: 'me' | 'them' | 'both' | 'merged';
  /** Whether one value must give way to the other. */
  clashes: boolean;
  /** What the field holds if the user's change is kept. */
  kept: unknown;
}

interface Versions {
  /** As it was read, and as the form copied it. */
  base: Values;
  initial: Values;
  mine: Values;
  theirs: Values;
}

const differ = (a: unknown, b: unknown): boolean =>
  JSON.stringify(a ?? null) !== JSON.stringify(b ?? null);

export function changesIn(fields: PanelField[], versions: Versions): Change[] {
  return fields.flatMap((field): Change[] => {
    const [base, initial, mine, theirs] = (['base', 'initial', 'mine', 'theirs'] as const).map(
      (name) => versions[name][field.source],
    );
    const [byMe, byThem] = [differ(initial, mine), differ(base, theirs)];
    if (!byMe) return byThem ? [{ field, by: 'them', clashes: false, kept: theirs }] : [];
    if (!byThem) return [{ field, by: 'me', clashes: false, kept: mine }];
    if (field.kind === 'relation' && field.list)
      return [{ field, by: 'merged', clashes: false, kept: mergeLinks(base, mine, theirs) }];
    return [{ field, by: 'both', clashes: differ(mine, theirs), kept: mine }];
  });
}

/** Each side's additions and removals hold. */
function mergeLinks(...lists: unknown[]): Identifier[] {
  const [base, mine, theirs] = lists.map((ids) => new Set((ids ?? []) as Identifier[]));
  return [...new Set([...theirs!, ...mine!])].filter(
    (id) => !base!.has(id) || (mine!.has(id) && theirs!.has(id)),
  );
}
