import {
  GraphQLError,
  Kind,
  parse,
  type DocumentNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { limitExceeded, LIMITS } from './limits.js';

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** Counts with fragments spread out, and stops at the first limit, so its own work is bounded too. */
function checkShape(document: DocumentNode): void {
  const fragments = fragmentsOf(document);
  const spreading = new Set<string>();

  for (const definition of document.definitions) {
    if (!('selectionSet' in definition)) continue;
    const repeats = new Map<string, number>();
    let [fields, aliases] = [0, 0];

    const walk = ({ selections }: SelectionSetNode, path: string, depth: number): void => {
      for (const selection of selections) {
        if (++fields > LIMITS.fields) throw limitExceeded('fields');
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
    const document = parse(query, { maxLexicalTokens: LIMITS.tokens });
    checkShape(document);
    return document;
  } catch (error) {
    if (error instanceof RangeError) throw limitExceeded('depth');
    throw error instanceof GraphQLError && error.message.includes(`${LIMITS.tokens} tokens`)
      ? limitExceeded('tokens')
      : error;
  }
}

export function checkVariableDepth(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > LIMITS.variableDepth) throw limitExceeded('variableDepth');
  for (const inner of Object.values(value)) checkVariableDepth(inner, depth + 1);
}
