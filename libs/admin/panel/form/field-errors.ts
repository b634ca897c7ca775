import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { PanelField } from '../../src/description/panel.js';
import { known } from '../i18n/translate.js';

/** The complaints that belong beside a form's fields. An error with none is told as a whole. */
export function fieldErrors(
  error: Error,
  fields: PanelField[],
  tell: (error: Error) => void,
): Record<string, string> | undefined {
  const all = Object.entries((error as Partial<DataProviderError>).body?.errors ?? {});
  const placed = all.filter(([source]) => fields.some((field) => field.source === source));
  if (placed.length === 0 || placed.length < all.length) tell(error);
  return placed.length > 0
    ? Object.fromEntries(placed.map(([source, message]) => [source, known(message)]))
    : undefined;
}
