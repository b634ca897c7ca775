import type { PlainObject } from '../../../../schema/src/objects.js';
import { notNegative } from '../../query/page.js';
import { badInput } from '../../query/request-error.js';

/** The arguments that decide how many rows a list reads. */
export const PAGE_ARGUMENTS = ['page', 'perPage', 'filter'];

/** A client that asks for rows by their ids sends no `perPage`, and expects them all. */
export function pageSize({ perPage, filter }: PlainObject, otherwise: number): number {
  const ids = (filter as { ids?: unknown[] | null } | null | undefined)?.ids;
  return (perPage as number | null | undefined) ?? ids?.length ?? otherwise;
}

export function checkPage(
  args: PlainObject,
  maxTake: number,
  pathOf: (argument: string) => string = (argument) => argument,
): void {
  for (const name of ['page', 'perPage']) {
    if (args[name] != null) notNegative(args[name], pathOf(name));
  }
  const size = pageSize(args, 0);
  if (size <= maxTake) return;
  throw badInput(
    pathOf(args.perPage == null ? 'filter.ids' : 'perPage'),
    `asks for ${size} rows, but a page has at most ${maxTake} (maxTake). Ask for fewer at a time.`,
  );
}
