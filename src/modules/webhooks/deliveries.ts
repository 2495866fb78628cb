import type { Change } from '../changes/change.js';
import type { History } from '../changes/history.js';
import type { WebhookMessage } from './message.js';
import type { Webhook } from './webhooks.table.js';

/** Below the megabyte that nginx accepts by default. */
export const MAX_BATCH_BYTES = 1_000_000;
/** What a batch takes beside its messages. */
const ENVELOPE_BYTES = 100;

/** One request to an endpoint. */
export interface Delivery extends WebhookMessage {
  /** How many changes it holds, and the position of the last. */
  size: number;
  through: number;
}

/** It names the change, so it is the same on every attempt and on a replay, and is never used for another. */
function idOf(history: History, { position }: Change): string {
  const { epoch, branch } = history.placeAt(position);
  return `msg_${epoch}_${position}${branch && `_${branch}`}`;
}

/** `data` has the fields that the API has. A webhook without `types` gets no `type` among them. */
function contentOf(webhook: Webhook, change: Change): object {
  const { type, occurredAt, userId } = change;
  const data = {
    ...change,
    position: undefined,
    type: webhook.types ? type : undefined,
    userId: userId ?? undefined,
  };
  return { type: type.toLowerCase().replace('_', '.'), timestamp: occurredAt, data };
}

/** As many of the first changes as fit, and one at least. */
function batchOf(webhook: Webhook, history: History, changes: readonly [Change, ...Change[]]): Delivery {
  const [first] = changes;
  const messages: string[] = [];
  let [last, bytes] = [first, ENVELOPE_BYTES];
  for (const change of changes) {
    const message = JSON.stringify({ id: idOf(history, change), ...contentOf(webhook, change) });
    bytes += Buffer.byteLength(message) + 1;
    if (bytes > MAX_BATCH_BYTES && messages.length > 0) break;
    messages.push(message);
    last = change;
  }
  return {
    id: `${idOf(history, last).replace('msg', 'batch')}_from_${first.position}_of_${messages.length}`,
    body: `{"type":"batch","timestamp":"${last.occurredAt}","data":[${messages.join(',')}]}`,
    size: messages.length,
    through: last.position,
  };
}

/** The requests that carry these changes, each made only when it is asked for. */
export function* deliveriesOf(webhook: Webhook, history: History, changes: readonly Change[]): Generator<Delivery> {
  const { batchSize, failedBatchSize } = webhook;
  for (let start = 0; ;) {
    const size = start === 0 ? Math.min(batchSize, failedBatchSize ?? batchSize) : batchSize;
    const [first, ...rest] = changes.slice(start, start + size);
    if (!first) return;
    const delivery =
      batchSize > 1
        ? batchOf(webhook, history, [first, ...rest])
        : { id: idOf(history, first), body: JSON.stringify(contentOf(webhook, first)), size, through: first.position };
    yield delivery;
    start += delivery.size;
  }
}
