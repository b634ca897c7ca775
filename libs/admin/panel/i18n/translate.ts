// The panel's words. A phrase is its own key, so the code reads as English and needs no catalogue.
import Polyglot from 'node-polyglot';

let current = { code: 'en', formats: 'en', phrases: new Map<string, string>() };

/** Called once, before anything is rendered. So a constant cannot hold a translation, only a `phrase`. */
export function setLanguage(
  code: string,
  formats: string,
  phrases: Record<string, string> = {},
): void {
  current = { code, formats, phrases: new Map(Object.entries(phrases)) };
}

/**
 * Translates a literal. `%{name}` stands for a value, and `||||` parts the plural forms that `count` chooses from.
 * So `t('%{count} record |||| %{count} records', { count: 3 })` is "3 records".
 */
export function t(english: string, values: Record<string, string | number> = {}): string {
  const { count } = values;
  const translated = current.phrases.get(english);
  const counted = typeof count === 'number' && { smart_count: count, count: formatNumber(count) };
  return Polyglot.transformPhrase(
    translated ?? english,
    { ...values, ...counted },
    translated === undefined ? 'en' : current.code,
  );
}

/** Marks a literal for the translators, where `t` or `known` gets it later. */
export function phrase<Text extends string>(english: Text): Text {
  return english;
}

/** For a message from elsewhere: its translation if it is one of our phrases, and otherwise itself. */
export function known(text: string): string {
  return current.phrases.get(text) ?? text;
}

export function languageCode(): string {
  return current.code;
}

/** What `Intl` and `toLocaleString` are given: the panel's language, with the browser's region. */
export function formatLocale(): string {
  return current.formats;
}

export function formatNumber(value: number): string {
  return value.toLocaleString(current.formats);
}
