import { GraphQLError, Kind, parse, TokenKind, type DocumentNode, type SelectionSetNode } from 'graphql';
import { limitExceeded, LIMITS } from './limits.js';
import { fragmentsOf } from './selections.js';
import { checkName } from './values.js';

/** The place of an error is found by counting lines. Comments are no tokens, so this bounds them too. */
function checkLines(query: string): void {
  const lineBreak = /\r\n|[\n\r]/g;
  for (let lines = 1; lineBreak.test(query);) if (++lines > LIMITS.lines) throw limitExceeded('lines');
}

function checkNames({ loc }: DocumentNode): void {
  for (let token = loc?.startToken ?? null; token; token = token.next) {
    if (token.kind === TokenKind.NAME) checkName(token.value);
  }
}

/** Counts with fragments spread out, and stops at the first limit, so its own work is bounded too. */
function checkShape(document: DocumentNode): void {
  const fragments = fragmentsOf(document);
  const spreading = new Set<string>();
  let fieldsOfDocument = 0;

  for (const definition of document.definitions) {
    if (!('selectionSet' in definition)) continue;
    const repeats = new Map<string, number>();
    let [fields, aliases] = [0, 0];

    const walk = ({ selections }: SelectionSetNode, path: string, depth: number): void => {
      for (const selection of selections) {
        if (++fields > LIMITS.fields) throw limitExceeded('fields');
        if (++fieldsOfDocument > LIMITS.fieldsOfDocument) throw limitExceeded('fieldsOfDocument');
        if (selection.kind === Kind.INLINE_FRAGMENT) walk(selection.selectionSet, path, depth);
        else if (selection.kind === Kind.FRAGMENT_SPREAD) {
          // Validation reports a fragment that is unknown or spreads itself.
          const fragment = fragments.get(selection.name.value);
          if (!fragment || spreading.has(fragment.name.value)) continue;
          spreading.add(fragment.name.value);
          walk(fragment.selectionSet, path, depth);
          spreading.delete(fragment.name.value);
        } else {
          const here = `${path}.${(selection.alias ?? selection.name).value}`;
          const count = (repeats.get(here) ?? 0) + 1;
          repeats.set(here, count);
          if (count > LIMITS.repeatsOfField) throw limitExceeded('repeatsOfField');
          if (depth > LIMITS.depth) throw limitExceeded('depth');
          if (selection.alias && ++aliases > LIMITS.aliases) throw limitExceeded('aliases');
          if (selection.selectionSet) walk(selection.selectionSet, here, depth + 1);
        }
      }
    };
    walk(definition.selectionSet, '', 1);
  }
}

/** This has to come before validation, whose time grows with the square of the repeats of a field. */
export function parseWithinLimits(query: string): DocumentNode {
  try {
    checkLines(query);
    const document = parse(query, { maxLexicalTokens: LIMITS.tokens });
    checkNames(document);
    checkShape(document);
    return document;
  } catch (error) {
    if (error instanceof RangeError) throw limitExceeded('depth');
    throw error instanceof GraphQLError && error.message.includes(`${LIMITS.tokens} tokens`)
      ? limitExceeded('tokens')
      : error;
  }
}
