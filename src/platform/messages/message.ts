import { LANGUAGES, type Language } from './languages.js';

/** A text in every language. One of them is chosen only when it reaches its reader. */
export type Message = Readonly<Record<Language, string>>;

/** The texts of one module. One that has values in it is a function of those. */
export type Messages = Record<string, Message | ((...values: never[]) => Message)>;

export function inEachLanguage(write: (language: Language) => string): Message {
  return Object.fromEntries(LANGUAGES.map((language) => [language, write(language)])) as Message;
}

export function joined(parts: readonly Message[], separator = ' '): Message {
  return inEachLanguage((language) => parts.map((part) => part[language]).join(separator));
}

/** For what only the commands show, which are in English. */
export function untranslated(text: string): Message {
  return inEachLanguage(() => text);
}
