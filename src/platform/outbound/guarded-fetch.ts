import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { SECOND } from '../clock.js';
import type { AddressGuard } from './address-guard.js';

const PATIENCE = 10 * SECOND;
const MOST_BYTES = 1024 * 1024;

export interface OutboundRequest {
  method?: string;
  headers?: Record<string, string>;
  body?: string | URLSearchParams | undefined;
}

export type GuardedFetch = (url: string, request?: OutboundRequest) => Promise<Response>;

function send(guard: AddressGuard, url: URL, request: OutboundRequest, signal: AbortSignal): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    guard.checkLiteral(url);
    const { method, headers, body } = request;
    // No shared agent, whose open connections were made without the guard.
    const options = { method, headers, signal, agent: false, lookup: guard.lookup };
    const sent = (url.protocol === 'https:' ? https : http).request(url, options, resolve);
    sent.on('error', reject).once('close', () => reject(new Error('The connection was closed without an answer.')));
    sent.end(body?.toString());
  });
}

async function responseOf(answer: IncomingMessage): Promise<Response> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of answer as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > MOST_BYTES) throw new Error(`The answer has more than ${MOST_BYTES} bytes.`);
    chunks.push(chunk);
  }
  const headers = Object.entries(answer.headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new Response(bytes > 0 ? Buffer.concat(chunks) : null, { status: answer.statusCode ?? 502, headers });
}

/** A `fetch` for small answers that obeys the guard, which Node's own cannot be made to. It follows no redirect. */
export function guardedFetch(guard: AddressGuard): GuardedFetch {
  return async (url, request = {}) => {
    const signal = AbortSignal.timeout(PATIENCE);
    try {
      return await responseOf(await send(guard, new URL(url), request, signal));
    } catch (error) {
      throw signal.aborted ? new Error(`No answer within ${PATIENCE / SECOND} s.`) : error;
    }
  };
}
