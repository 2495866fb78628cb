import { randomBytes } from 'node:crypto';
import { Webhook as Signer } from 'standardwebhooks';
import { SECOND } from '../../platform/clock.js';
import type { UserChange } from '../changes/user-change.js';

export interface WebhookMessage {
  id: string;
  body: string;
}

export function newWebhookSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}

/** The id names the change, so it is the same on every attempt and on a replay. */
export function messageOf(epoch: string, change: UserChange): WebhookMessage {
  const { position, cursor, kind, occurredAt, userId, version, user, changedFields, actorId } = change;
  const data = { cursor, kind, occurredAt, userId, version, user, changedFields, actorId };
  const body = JSON.stringify({ type: `user.${kind.toLowerCase()}`, timestamp: occurredAt, data });
  return { id: `msg_${epoch}_${position}`, body };
}

/** The headers of Standard Webhooks, with one signature for each secret. */
export function signedHeaders({ id, body }: WebhookMessage, secrets: string[], now: number): Record<string, string> {
  return {
    'content-type': 'application/json',
    'user-agent': 'Rollcall',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now / SECOND)),
    'webhook-signature': secrets.map((secret) => new Signer(secret).sign(id, new Date(now), body)).join(' '),
  };
}
