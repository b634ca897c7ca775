// The panel's own languages, and those that the options add or change.
import type { Language } from '../description/panel.js';
import { builtFile, manifest } from './built-files.js';

export type Languages = Record<string, Language>;

export function languageCodes(own: Languages = {}): string[] {
  return [...new Set([...manifest().languages, ...Object.keys(own)])];
}

/** `de-AT` builds on `de`, and the options' words win over ours. */
export async function language(code: string, own: Languages = {}): Promise<Language | undefined> {
  if (!languageCodes(own).includes(code)) return undefined;
  const [general = code] = code.split('-');
  const built = manifest().languages.includes(general)
    ? (JSON.parse(String((await builtFile(`languages/${general}.json`)).plain)) as Language)
    : {};
  // Anyone may ask for a language, and the labels would tell them the models.
  const { ra, panel } = [own[general], own[code]].reduce(merged, built) as Language;
  return { ra, panel };
}

function merged(under: unknown, over: unknown): unknown {
  if (typeof under !== 'object' || typeof over !== 'object' || !under || !over)
    return over ?? under;
  const result = new Map<string, unknown>(Object.entries(under));
  for (const [key, value] of Object.entries(over)) result.set(key, merged(result.get(key), value));
  return Object.fromEntries(result);
}
