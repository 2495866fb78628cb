import { Kind, type DocumentNode, type FieldNode, type FragmentDefinitionNode, type SelectionSetNode } from 'graphql';

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;

export function fragmentsOf({ definitions }: DocumentNode): Fragments {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** The fields of a valid selection with its fragments spread out, each with the type that its fragment names. */
export function fieldsIn(
  selectionSet: SelectionSetNode | undefined,
  fragments: Fragments,
  on?: string,
): { node: FieldNode; on: string | undefined }[] {
  return (selectionSet?.selections ?? []).flatMap((node) => {
    if (node.kind === Kind.FIELD) return [{ node, on }];
    const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value);
    return fieldsIn(fragment?.selectionSet, fragments, fragment?.typeCondition?.name.value ?? on);
  });
}
