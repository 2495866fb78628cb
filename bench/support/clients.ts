// The load generator for what wrk cannot do: check each answer against its own request, and carry state on to the next.
import { Connection, type HttpRequest } from './connection.js';
import { present } from './present.js';

export interface Exchange extends HttpRequest {
  isRight: (body: string) => boolean;
}

/** One connection. */
export interface Client {
  url: string;
  next: () => Exchange;
}

export const graphqlRequest = (token: string | undefined, query: string, variables?: object): HttpRequest => ({
  path: '/graphql',
  headers: token ? { authorization: `Bearer ${token}` } : {},
  body: JSON.stringify({ query, variables }),
});

/** Gives the items one after another, round and round. */
export function inTurn<Item>(items: readonly Item[]): () => Item {
  let turn = 0;
  return () => present(items[turn++ % items.length], 'item to take');
}

/** Requests a second. It awaits the last answers, so a slow server loses none and leaves no work to the next round. */
export async function drive(clients: readonly Client[], seconds: number): Promise<number> {
  const opened = await Promise.all(clients.map(async (each) => ({ ...each, line: await Connection.open(each.url) })));
  const startedAt = performance.now();
  let answers = 0;
  try {
    await Promise.all(
      opened.map(async ({ line, next }) => {
        while (performance.now() - startedAt < seconds * 1000) {
          const exchange = next();
          const { status, body } = await line.send(exchange);
          if (status !== 200 || body.includes('"errors":[{') || !exchange.isRight(body))
            throw new Error(`A wrong answer to ${exchange.path} ${exchange.body ?? ''}: ${status} ${body.slice(-500)}`);
          answers++;
        }
      }),
    );
    return answers / ((performance.now() - startedAt) / 1000);
  } finally {
    for (const { line } of opened) line.close();
  }
}
