import type { Permission } from '../../kernel/permissions.js';
import { about } from '../../platform/graphql/describe.js';
import type { Language } from '../../platform/messages/languages.js';
import { nearMiss } from '../../platform/near-miss.js';
import { accessMessages } from './access.messages.js';

export const WARNINGS = about("One for each permission that looks like a misspelling of one of Rollcall's own.");

/** Any string is a valid permission, so a misspelling of one of Rollcall's would be stored and permit nothing. */
export function warningsAbout(given: readonly string[], builtIn: readonly Permission[], language: Language): string[] {
  const names = builtIn.map(({ name }) => name);
  return given.flatMap((name) => {
    const meant = nearMiss(name, names);
    return meant === undefined ? [] : accessMessages.nearlyBuiltIn(name, meant)[language];
  });
}
