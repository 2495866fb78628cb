export const LANGUAGE_NAMES = { en: 'English', de: 'Deutsch', fr: 'Français', it: 'Italiano', zh: '中文' };

export type Language = keyof typeof LANGUAGE_NAMES;
export type Message = Readonly<Record<Language, string>>;
export type Messages = Record<string, Message | ((...values: never[]) => Message)>;

export function pageLanguage(): Language {
  return document.documentElement.lang as Language;
}

export function t(message: Message): string {
  return message[pageLanguage()];
}

/** The browser's own region, such as de-CH, if it has one for the page's language. */
export function locale(): string {
  return navigator.languages.find((tag) => tag.startsWith(pageLanguage())) ?? pageLanguage();
}

export function dateOf(instant: string): string {
  return new Intl.DateTimeFormat(locale(), { dateStyle: 'medium' }).format(new Date(instant));
}

export function timeOf(instant: string): string {
  return new Intl.DateTimeFormat(locale(), { dateStyle: 'medium', timeStyle: 'short' }).format(new Date(instant));
}
