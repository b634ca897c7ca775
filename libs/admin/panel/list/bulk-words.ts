// How a bulk action and its outcome are said.
import type { BulkVerb, Shortfall } from '../../src/data-provider/shortfall.js';
import type { PanelResource } from '../../src/description/panel.js';
import { formatNumber, known, phrase, t } from '../i18n/translate.js';
import { lower } from '../resources.js';

const SHORTFALLS: Record<BulkVerb, string> = {
  updated: phrase('Only %{done} of %{total} were updated. %{cause}'),
  deleted: phrase('Only %{done} of %{total} were deleted. %{cause}'),
  restored: phrase('Only %{done} of %{total} were restored. %{cause}'),
};

export function counted({ label, pluralLabel }: PanelResource, count: number): string {
  return t('%{count} %{records}', { count, records: lower(count === 1 ? label : pluralLabel) });
}

export function shortfallOf(error: unknown): Shortfall | undefined {
  return (error as { shortfall?: Shortfall }).shortfall;
}

/** The same error, with how far the write got in the user's language. */
export function translated(error: Error): Error {
  const shortfall = shortfallOf(error);
  if (!shortfall) return error;
  const { verb, done, total, cause } = shortfall;
  error.message = t(SHORTFALLS[verb], {
    done: formatNumber(done),
    total: formatNumber(total),
    cause: cause ? known(cause) : t('The others are gone, or you may not change them.'),
  });
  return error;
}
