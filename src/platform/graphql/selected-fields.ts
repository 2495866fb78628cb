import { Kind, type GraphQLResolveInfo, type SelectionSetNode } from 'graphql';

/**
 * The names of the fields that a query selects anywhere below the present one, through fragments too. A field under
 * `@skip` or `@include` counts as selected, so the answer does not depend on the variables.
 */
export function selectedFields({ fieldNodes, fragments }: GraphQLResolveInfo): ReadonlySet<string> {
  const names = new Set<string>();
  // A set visits what is added while it is walked, and visits a fragment once however often it is spread.
  const selectionSets = new Set<SelectionSetNode | undefined>(fieldNodes.map(({ selectionSet }) => selectionSet));
  for (const selectionSet of selectionSets) {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === Kind.FIELD) names.add(selection.name.value);
      const holder = selection.kind === Kind.FRAGMENT_SPREAD ? fragments[selection.name.value] : selection;
      selectionSets.add(holder?.selectionSet);
    }
  }
  return names;
}
