import { PERMISSIONS } from '../../kernel/permissions.js';
import { about } from '../../platform/graphql/describe.js';
import type { Language } from '../../platform/messages/languages.js';
import { nearMiss } from '../../platform/near-miss.js';
import { accessMessages } from './access.messages.js';

/** Any permission is valid, so a misspelt one of ours would be stored and permit nothing. */
export function warningsAbout(permissions: readonly string[], language: Language): string[] {
  return permissions.flatMap((given) => {
    const meant = nearMiss(given, PERMISSIONS);
    return meant === undefined ? [] : accessMessages.nearlyBuiltIn(given, meant)[language];
  });
}

export const WARNINGS = about("One for each permission that looks like a misspelling of one of Rollcall's own.");
