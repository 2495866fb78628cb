import { print } from '@0no-co/graphql.web';

/** An operation's text, with the types of its result and its variables. */
export type TypedQuery<Data, Variables> = string & { __apiType?: (variables: Variables) => Data };

/** Text, or a parsed document. A `TypedDocumentNode` brings its types along. */
export type Document<Data, Variables> =
  TypedQuery<Data, Variables> | { readonly kind: 'Document'; __apiType?: (variables: Variables) => Data };

/** What an untyped document is taken to return, and to take. */
export type Fields = Record<string, unknown>;

export interface Operation {
  query: string;
  variables?: object | undefined;
  operationName?: string | undefined;
}

export function textOf(document: string | { readonly kind: 'Document' }): string {
  // The printer wants the same kind as a member of an enum.
  return typeof document === 'string' ? document : print(document as object as Parameters<typeof print>[0]);
}
