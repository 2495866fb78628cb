import {
  getNamedType,
  isAbstractType,
  isObjectType,
  Kind,
  type DocumentNode,
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { fieldsIn, fragmentsOf } from '../limits/selections.js';

/**
 * Whether a field that is selected below a subscription's root has a resolver, on any type that it may be read from.
 * An interface's own resolvers never run, so they do not count. A field under `@skip` or `@include` does.
 */
export function selectsResolver(
  schema: GraphQLSchema,
  document: DocumentNode,
  definition: OperationDefinitionNode,
): boolean {
  const fragments = fragmentsOf(document);

  function possibleTypes(type: GraphQLNamedType | undefined): readonly GraphQLObjectType[] {
    if (isAbstractType(type)) return schema.getPossibleTypes(type);
    return isObjectType(type) ? [type] : [];
  }

  function isBelow({ name, selectionSet }: FieldNode, parents: readonly GraphQLObjectType[]): boolean {
    const types = parents.flatMap((parent) => possibleTypes(getNamedType(parent.getFields()[name.value]?.type)));
    return isIn(selectionSet, [...new Set(types)]);
  }

  function isIn(selectionSet: SelectionSetNode | undefined, types: readonly GraphQLObjectType[]): boolean {
    return (selectionSet?.selections ?? []).some((node) => {
      if (node.kind === Kind.FIELD)
        return types.some((type) => type.getFields()[node.name.value]?.resolve) || isBelow(node, types);
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value);
      const condition = fragment?.typeCondition && schema.getType(fragment.typeCondition.name.value);
      const matching = condition ? possibleTypes(condition).filter((type) => types.includes(type)) : types;
      return isIn(fragment?.selectionSet, matching);
    });
  }

  const roots = possibleTypes(schema.getSubscriptionType() ?? undefined);
  return fieldsIn(definition.selectionSet, fragments).some(({ node }) => isBelow(node, roots));
}
