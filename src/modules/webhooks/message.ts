import { randomBytes } from 'node:crypto';
import { Webhook as Signer } from 'standardwebhooks';
import { SECOND } from '../../platform/clock.js';

export interface WebhookMessage {
  id: string;
  body: string;
}

export function newWebhookSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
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
