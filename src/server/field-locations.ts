import { visit, type ASTNode, type DocumentNode, type FieldNode, type Location, type SourceLocation } from 'graphql';

const locations = new WeakMap<ASTNode, Location>();

/**
 * graphql-js searches the query's text for the line of every error, and a field in a list can fail thousands of times.
 * It skips that for a field without a location, so they are kept here instead.
 */
export function setFieldLocationsAside(document: DocumentNode): void {
  visit(document, {
    Field(node) {
      if (node.loc) locations.set(node, node.loc);
      Object.assign(node, { loc: undefined });
    },
  });
}

export function withLocation(node: FieldNode): FieldNode {
  return { ...node, loc: locations.get(node) };
}

export function locationsOf(nodes: readonly ASTNode[] | undefined): SourceLocation[] | undefined {
  return nodes?.flatMap((node) => locations.get(node)?.startToken ?? []).map(({ line, column }) => ({ line, column }));
}
