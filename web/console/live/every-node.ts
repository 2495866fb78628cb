interface Page<Item> {
  nodes: Item[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** All pages of a list that is short as a rule, such as one user's groups. */
export async function everyNode<Item>(
  pageAfter: (after: string | null) => Promise<Page<Item> | null | undefined>,
): Promise<Item[]> {
  const nodes: Item[] = [];
  for (let after: string | null = null; ;) {
    const page: Page<Item> | null | undefined = await pageAfter(after);
    nodes.push(...(page?.nodes ?? []));
    if (!page?.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}
