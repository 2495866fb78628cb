import { setTimeout as delay } from 'node:timers/promises';
import { CHANGE } from '../../../support/client.js';
import { createWebhook, startReceiver } from '../../../support/receiver.js';

/** Runs `step` again and again, whatever it throws, until the returned function is called. */
export function repeat(step: () => Promise<unknown>, pause = 20) {
  let isStopped = false;
  const done = (async () => {
    while (!isStopped) {
      await Promise.resolve()
        .then(step)
        .catch(() => undefined);
      await delay(pause);
    }
  })();
  return () => {
    isStopped = true;
    return done;
  };
}

/** Resumes from its last cursor, on any instance. */
export function startSubscriber(anyClient, after: string) {
  const seen = [];
  let socket;
  const stop = repeat(async () => {
    socket = anyClient().watch({ after: seen.at(-1)?.cursor ?? after });
    const closed = socket.closed.then(() => undefined);
    try {
      for (let change; (change = await Promise.race([socket.next(), closed]));) seen.push(change);
    } finally {
      socket.client.terminate();
    }
  });
  return { seen, stop: () => Promise.all([stop(), socket.client.terminate()]) };
}

export function startPoller(anyClient, start: string) {
  const seen = [];
  let after = start;
  const stop = repeat(async () => {
    const page = await anyClient().ask(`{ userChanges(after: "${after}", first: 50) { cursor nodes { ${CHANGE} } } }`);
    seen.push(...page.nodes);
    after = page.cursor;
  });
  return { seen, stop };
}

/** Now and then it fails before it has handled a message, or after. It drops repeats by id, as a receiver should. */
export async function startFlakyReceiver(admin, after: string, random: () => number) {
  const seen = [];
  const handled = new Set();
  const receiver = await startReceiver((response, { id, data }) => {
    const luck = receiver.requests.length === 3 ? 0 : random();
    if (luck < 0.004) return response.writeHead(503).end();
    if (!handled.has(id)) seen.push(data);
    handled.add(id);
    return luck < 0.008 ? response.destroy() : response.end();
  });
  await createWebhook(admin, { url: receiver.url, after });
  return { seen };
}
