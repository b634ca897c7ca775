// Chooses and loads the panel's language.
import polyglotI18nProvider from 'ra-i18n-polyglot';
import english from 'ra-language-english';
import { mergeTranslations, type I18nProvider, type TranslationMessages } from 'react-admin';
import type { Language, PageSettings } from '../../src/description/panel.js';
import { languageCode, setLanguage } from './translate.js';

type Settings = PageSettings['languages'];

let pack: object = {};

const storageKey = ({ url }: Settings): string => `prisma-nestjs language ${url}`;
const general = (code: string): string => code.split('-')[0]!;

/** A language that cannot be loaded leaves the panel in English. */
export async function loadLanguage(settings: Settings): Promise<void> {
  const { url, codes, fixed, isEnglishChanged } = settings;
  const wanted = fixed
    ? [fixed]
    : [localStorage.getItem(storageKey(settings)) ?? [], navigator.languages].flat();
  const chosen =
    wanted
      .map(
        (tag) =>
          [tag, general(tag)].find((item) => codes.includes(item)) ??
          codes.find((item) => general(item) === general(tag)),
      )
      .find(Boolean) ?? 'en';
  const words = chosen === 'en' && !isEnglishChanged ? {} : await wordsAt(`${url}/${chosen}.json`);
  const code = words ? chosen : 'en';
  const regional = [fixed ?? code, ...navigator.languages].find(
    (tag) => tag.includes('-') && general(tag) === general(code),
  );
  pack = words?.ra ?? {};
  setLanguage(code, regional ?? code, words?.panel);
  document.documentElement.lang = code;
}

async function wordsAt(url: string): Promise<Language | undefined> {
  try {
    const response = await fetch(url);
    return response.ok ? ((await response.json()) as Language) : undefined;
  } catch {
    return undefined;
  }
}

export function chooseLanguage(settings: Settings, code: string): void {
  localStorage.setItem(storageKey(settings), code);
  location.reload();
}

/** For react-admin's own words. It also passes labels through this, which must come back as they are. */
export function reactAdminWords(): I18nProvider {
  const messages = mergeTranslations(english, { ra: pack }) as TranslationMessages;
  return polyglotI18nProvider(() => messages, languageCode(), [], { allowMissing: true });
}
