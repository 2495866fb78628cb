import { createHash } from 'node:crypto';
import { MODULES } from '../../../../src/app.js';
import { logPlace } from '../../../../src/modules/changes/change-cursor.js';
import { CHANGED } from '../../../support/changes.js';
import { cleanUp } from '../../../support/cleanup.js';
import { acknowledge, CONSUME, createConsumer } from '../../../support/consumers.js';
import { createWebhook, startReceiver } from '../../../support/receiver.js';
import { repeat } from './readers.js';

/** Enough of a change to tell it from any other, in the API's form and in a webhook's. */
const digestOf = ({ cursor, type, occurredAt, userId, groupId, version, sessionId, role, grant }) =>
  createHash('sha1')
    .update(
      JSON.stringify([
        cursor,
        type,
        occurredAt,
        userId ?? grant?.userId,
        groupId,
        version,
        sessionId,
        role?.name,
        grant?.id,
      ]),
    )
    .digest()
    .readUInt32BE();

/** What a reader of every type has had, kept small enough for a million changes. */
export class Trail {
  readonly digests: number[] = [];
  readonly faults: string[] = [];
  cursor: string;

  constructor(
    private readonly start: string,
    private readonly mayRepeat = false,
  ) {
    this.cursor = start;
  }

  add(change) {
    const index = logPlace(change.cursor).position - logPlace(this.start).position - 1;
    const digest = digestOf(change);
    if (index === this.digests.length) {
      this.digests.push(digest);
      this.cursor = change.cursor;
    } else if (!this.mayRepeat || this.digests[index] !== digest) {
      this.faults.push(`Got change ${index} after ${this.digests.length - 1}`);
    }
  }
}

/** Subscribes again and again, on any instance. */
function keepSubscribed(anyClient, subscribe, onChange) {
  let socket;
  const stop = repeat(async () => {
    socket = anyClient().socket();
    const { client } = socket;
    await new Promise((ended) =>
      client.subscribe(subscribe(), {
        next: ({ data }) => onChange(data.changed ?? data.consume),
        error: ended,
        complete: ended,
      }),
    );
    client.terminate();
  });
  cleanUp(() => Promise.all([stop(), socket.client.terminate(), socket.client.dispose()]).catch(() => undefined));
}

export function followEverything(anyClient, start: string) {
  const trail = new Trail(start);
  keepSubscribed(
    anyClient,
    () => ({ query: CHANGED, variables: { after: trail.cursor } }),
    (change) => trail.add(change),
  );
  return trail;
}

/** Two readers that keep no cursor: they always subscribe with the same variables. */
export async function consumeEverything(anyClient, start: string) {
  const name = await createConsumer(anyClient(), { after: start });
  const trail = new Trail(start, true);
  for (let count = 0; count < 2; count++)
    keepSubscribed(
      anyClient,
      () => ({ query: CONSUME, variables: { name } }),
      (change) => trail.add(change),
    );
  cleanUp(repeat(() => acknowledge(anyClient(), name, trail), 100));
  return trail;
}

/** Now and then it handles a batch and gives no answer. */
export async function receiveEverything(admin, start: string, random: () => number) {
  const trail = new Trail(start, true);
  const receiver = await startReceiver((response, { data }) => {
    receiver.requests.length = 0;
    for (const message of data) trail.add(message.data);
    return random() < 0.004 ? response.destroy() : response.end();
  });
  await createWebhook(admin, {
    url: receiver.url,
    after: start,
    types: Object.keys(MODULES.declared.changeTypes),
    batchSize: 1000,
  });
  return trail;
}
