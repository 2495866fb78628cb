export interface Edge<Row> {
  cursor: string;
  node: Row;
}

export interface PageBounds {
  hasNextPage: boolean;
  hasPreviousPage: boolean;
  startCursor: string | null;
  endCursor: string | null;
}

interface PageParts<Row> {
  size: number;
  hasNextPage: boolean;
  hasPreviousPage: boolean;
  cursorOf: (row: Row) => string;
  count: () => Promise<number>;
}

/** One page of a list. Cursors and totals are worked out only when read. */
export class Page<Row> {
  private total: Promise<number> | undefined;

  constructor(
    readonly nodes: Row[],
    private readonly parts: PageParts<Row>,
  ) {}

  get edges(): Edge<Row>[] {
    return this.nodes.map((node) => ({ cursor: this.parts.cursorOf(node), node }));
  }

  get pageInfo(): PageBounds {
    const { hasNextPage, hasPreviousPage, cursorOf } = this.parts;
    const [startCursor = null, endCursor = null] = [this.nodes[0], this.nodes.at(-1)].map((row) =>
      row === undefined ? null : cursorOf(row),
    );
    return { hasNextPage, hasPreviousPage, startCursor, endCursor };
  }

  get totalCount(): Promise<number> {
    return (this.total ??= this.parts.count());
  }

  get totalPages(): Promise<number> {
    return this.totalCount.then((total) => (this.parts.size === 0 ? 0 : Math.ceil(total / this.parts.size)));
  }
}
