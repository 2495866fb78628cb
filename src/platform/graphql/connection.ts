import { ArgsType, Field, Int, ObjectType, type ClassType } from 'type-graphql';
import type { Edge, Page, PageBounds } from '../paging/page.js';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type PageRequest } from '../paging/paginate.js';
import { about, nullable } from './describe.js';

@ArgsType()
export class PageArgs implements PageRequest {
  @Field(() => Int, nullable(`How many from the start: ${DEFAULT_PAGE_SIZE} by default, ${MAX_PAGE_SIZE} at most.`))
  first?: number | null;

  @Field(() => String, nullable('Only what comes after this cursor.'))
  after?: string | null;

  @Field(() => Int, nullable(`How many from the end, ${MAX_PAGE_SIZE} at most. Not together with \`first\`.`))
  last?: number | null;

  @Field(() => String, nullable('Only what comes before this cursor.'))
  before?: string | null;

  @Field(() => Int, nullable('Rows to skip, for numbered pages. Not together with a cursor.'))
  offset?: number | null;
}

@ObjectType(about('Where a page lies in its list.'))
class PageInfo implements PageBounds {
  @Field(() => Boolean, about('Whether more follows. Always true for a page that was asked for with `before`.'))
  hasNextPage!: boolean;

  @Field(() => Boolean, about('Whether more precedes. Always true for a page that was asked for with `after`.'))
  hasPreviousPage!: boolean;

  @Field(() => String, nullable('Pass as `before` for the previous page. Null on an empty page.'))
  startCursor!: string | null;

  @Field(() => String, nullable('Pass as `after` for the next page. Null on an empty page.'))
  endCursor!: string | null;
}

/** Compiled code awaits a promise only if a resolver returns it, and `simple: false` gives the field one. */
function counted(description: string): { description: string; simple: false } {
  return { ...about(`${description} Counted only when selected.`), simple: false };
}

/** The base class of `<name>Connection`, which resolvers fill by returning a `Page`. */
export function connectionOf(name: string, node: () => ClassType): ClassType {
  @ObjectType(`${name}Edge`, about('An item with its place in the list.'))
  class EdgeType implements Edge<object> {
    @Field(() => String, about('Pass as `after` or `before`, with the same ordering.'))
    cursor!: string;

    @Field(node, about('The item.'))
    node!: object;
  }

  @ObjectType(`${name}ConnectionBase`)
  class Connection implements Pick<Page<object>, 'nodes' | 'edges' | 'pageInfo' | 'totalCount' | 'totalPages'> {
    @Field(() => [node()], about('The items of this page.'))
    nodes!: object[];

    @Field(() => [EdgeType], about('The items of this page, each with its cursor.'))
    edges!: EdgeType[];

    @Field(() => PageInfo, about('Where this page lies in the list.'))
    pageInfo!: PageInfo;

    @Field(() => Int, counted('How many items all pages hold.'))
    totalCount!: Promise<number>;

    @Field(() => Int, counted('How many pages of this size there are.'))
    totalPages!: Promise<number>;
  }

  return Connection;
}
