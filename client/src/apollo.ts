import { ApolloLink } from '@apollo/client/link';
import { Observable } from 'rxjs';
import { textOf } from './documents.js';
import { RollcallError, type Result } from './errors.js';
import type { Rollcall } from './rollcall.js';

async function* resultsOf(
  rollcall: Rollcall,
  { query, variables, operationName, operationType }: ApolloLink.Operation,
  signal: AbortSignal,
): AsyncGenerator<Result> {
  const operation = { query: textOf(query), variables, operationName };
  try {
    if ((operationType as string) === 'subscription') yield* rollcall.stream(operation, { signal });
    else yield await rollcall.send(operation, { signal });
  } catch (error) {
    // Apollo expects the server's errors in a result, and only the network's to be thrown.
    if (!(error instanceof RollcallError) || error.code === 'UNREACHABLE') throw error;
    yield { errors: error.errors };
  }
}

/** Apollo Client's one link, for queries, mutations and subscriptions. It has the client's session, and resumes as it does. */
export function rollcallLink(rollcall: Rollcall): ApolloLink {
  return new ApolloLink(
    (operation) =>
      new Observable((observer) => {
        const unsubscribed = new AbortController();
        async function forward(): Promise<void> {
          for await (const result of resultsOf(rollcall, operation, unsubscribed.signal))
            observer.next(result as ApolloLink.Result);
          observer.complete();
        }
        forward().catch((error: unknown) => observer.error(error));
        return (): void => unsubscribed.abort();
      }),
  );
}
