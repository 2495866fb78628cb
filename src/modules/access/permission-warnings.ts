import { PERMISSIONS } from '../../kernel/permissions.js';
import { about } from '../../platform/graphql/describe.js';
import type { Catalogue } from '../../platform/messages/catalogue.js';
import { nearMiss } from '../../platform/near-miss.js';

/** Any permission is valid, so a misspelt one of ours would be stored and permit nothing. */
export function warningsAbout(permissions: readonly string[], messages: Catalogue): string[] {
  return permissions.flatMap((given) => {
    const meant = nearMiss(given, PERMISSIONS);
    return meant === undefined ? [] : messages.nearlyBuiltIn(given, meant);
  });
}

export const WARNINGS = about("One for each permission that looks like a misspelling of one of Rollcall's own.");
