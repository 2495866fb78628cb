import type { GraphQLField } from 'graphql';
import { Extensions } from 'type-graphql';

/** A number that depends on a field's arguments, given a way to read them. */
export type ByArguments = (argument: (name: string) => unknown) => number;

/** How long a list is at most. */
export type Length = ByArguments;

/** A cost of 1 stands for one short field of an answer, or for this much memory. */
export const BYTES_PER_COST = 500;

/** What a field adds to the cost of an operation. An ordinary field and an ordinary page need none. */
export interface FieldPrice {
  /** The cost of the field itself, for one that is large or takes much work. */
  cost?: number;
  /** For a list that has no pages: how many items to reckon with. */
  items?: number;
  /** For a page or a payload: the length of the lists directly in it. */
  length?: Length;
  /** For a page: the least that a row costs, since it is read whether or not it is selected. */
  rowCost?: number | ByArguments;
  /** For a field that tells the whole schema. It counts as a full introspection query, in cost and towards that limit. */
  isWholeSchema?: boolean;
}

/** Goes next to `@Field`, `@FieldResolver`, `@Query`, `@Mutation` or `@Subscription`. */
export function Price(price: FieldPrice): ReturnType<typeof Extensions> {
  return Extensions({ price });
}

export function priceOf({ extensions }: GraphQLField<unknown, unknown>): FieldPrice {
  return extensions.price ?? {};
}

/** The cost of a text of so many characters, each of which may take four bytes. */
export function costOfText(characters: number): number {
  return Math.ceil((4 * characters) / BYTES_PER_COST);
}

/** A size that is out of range is left for the service to refuse by name. */
export function pageLength(usual: number, most: number): Length {
  return (argument) => {
    const size = argument('first') ?? argument('last');
    return typeof size === 'number' ? Math.max(0, Math.min(size, most)) : usual;
  };
}
