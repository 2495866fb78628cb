export const EVENT_STREAM = 'text/event-stream; charset=utf-8';
/** A comment, which clients ignore. */
export const KEEP_ALIVE = ':\n\n';

/** Takes JSON on one line. graphql-sse's `print` would serialise a result again for every subscriber. */
export function nextEvent(result: string): string {
  return `event: next\ndata: ${result}\n\n`;
}

/** Tells the client not to reconnect, after a last result if there is one. */
export async function lastEvents(result?: string): Promise<string> {
  const { print } = await import('graphql-sse');
  return (result === undefined ? '' : nextEvent(result)) + print({ event: 'complete', data: null });
}
