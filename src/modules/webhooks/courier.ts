import http, { type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { v7 as uuidv7 } from 'uuid';
import { DAY, SECOND } from '../../platform/clock.js';
import { errorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { AddressGuard } from '../../platform/outbound/address-guard.js';
import type { Platform } from '../../platform/platform.js';
import { signedHeaders, type WebhookMessage } from './message.js';
import { targetGuard } from './target.js';
import type { WebhookSettings } from './webhooks.declarations.js';
import type { Webhook, WebhookAttempt } from './webhooks.table.js';

const MOST_RESPONSE_BYTES = 64 * 1024;

export interface Outcome {
  attempt: WebhookAttempt;
  /** The milliseconds that the endpoint asked to be left alone. */
  retryAfter: number;
}

/** The header holds seconds or a date. */
export function parseRetryAfter(header: string | undefined, now: number): number {
  const milliseconds = /^\d+$/.test(header ?? '') ? Number(header) * SECOND : Date.parse(header ?? '') - now;
  return Math.min(Math.max(milliseconds || 0, 0), DAY);
}

/** Read only so that the connection can be used again. The status has decided, whatever becomes of the body. */
function discard(response: IncomingMessage): Promise<void> {
  return new Promise((resolve) => {
    let bytes = 0;
    response.on('data', (chunk: Buffer) => {
      if ((bytes += chunk.length) > MOST_RESPONSE_BYTES) response.destroy();
    });
    response.on('error', () => undefined).once('close', resolve);
  });
}

function describeStatus(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  return `The endpoint answered ${status}.${status >= 300 && status < 400 ? ' Redirects are not followed.' : ''}`;
}

/** Signs and posts one message. */
export class Courier {
  private readonly guard: AddressGuard;
  private readonly agents: { http: http.Agent; https: https.Agent };

  constructor(private readonly deps: Pick<Platform<WebhookSettings>, 'settings' | 'secrets' | 'clock'>) {
    this.guard = targetGuard(deps.settings.WEBHOOK_ALLOW_PRIVATE);
    const options = { keepAlive: true, timeout: 4 * SECOND, lookup: this.guard.lookup };
    this.agents = { http: new http.Agent(options), https: new https.Agent(options) };
  }

  /** Never throws for what the endpoint or the network does. */
  async deliver(webhook: Webhook, message: WebhookMessage, cancel?: AbortSignal): Promise<Outcome> {
    const { settings, clock } = this.deps;
    const startedAt = clock();
    const headers = signedHeaders(message, this.secretsOf(webhook), startedAt);
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, settings.WEBHOOK_TIMEOUT);
    cancel?.addEventListener('abort', abort);

    let result: Pick<WebhookAttempt, 'statusCode' | 'error'>;
    let retryAfter = 0;
    try {
      const response = await this.post(new URL(webhook.url), headers, message.body, controller.signal);
      await discard(response);
      const { statusCode = 0 } = response;
      result = { statusCode, error: describeStatus(statusCode) };
      retryAfter = parseRetryAfter(response.headers['retry-after'], clock());
    } catch (error) {
      const reason = (error instanceof Error && error.message) || (errorCode(error) ?? 'The request failed.');
      const timedOut = `No answer within ${settings.WEBHOOK_TIMEOUT / SECOND} s.`;
      result = { statusCode: null, error: controller.signal.aborted ? timedOut : reason.slice(0, 300) };
    } finally {
      clearTimeout(timer);
      cancel?.removeEventListener('abort', abort);
    }
    const timing = { createdAt: instantAt(startedAt), durationMs: Math.max(0, clock() - startedAt) };
    return {
      attempt: { id: uuidv7(), webhookId: webhook.id, messageId: message.id, ...result, ...timing },
      retryAfter,
    };
  }

  close(): void {
    for (const agent of Object.values(this.agents)) agent.destroy();
  }

  private secretsOf({ secret, previousSecret, previousSecretExpiresAt }: Webhook): string[] {
    const overlaps = previousSecret !== null && (previousSecretExpiresAt ?? '') > instantAt(this.deps.clock());
    return (overlaps ? [secret, previousSecret] : [secret]).map((sealed) => this.deps.secrets.open(sealed));
  }

  private post(url: URL, headers: OutgoingHttpHeaders, body: string, signal: AbortSignal): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      this.guard.checkLiteral(url);
      const [client, agent] = url.protocol === 'https:' ? [https, this.agents.https] : [http, this.agents.http];
      const request = client.request(url, { method: 'POST', headers, agent, signal }, resolve);
      request.on('error', reject);
      // An answer such as 101 ends the request with neither a response nor an error.
      request.once('close', () => reject(new Error('The endpoint closed the connection without an answer.')));
      request.end(body);
    });
  }
}
