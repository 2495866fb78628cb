import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { print, type FormattedExecutionResult, type GraphQLFormattedError } from 'graphql';
import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { SECOND } from '../../platform/clock.js';
import { errorCode, SetupError } from '../../platform/errors.js';
import { linesOf } from '../../platform/lines.js';
import { printable } from '../output.js';

const TIMEOUT = 60 * SECOND;
const PING_INTERVAL = 15 * SECOND;

export interface Request {
  query: string;
  operationName?: string | undefined;
  variables?: Record<string, unknown> | undefined;
}

/** The server answered, and said no. */
export class Refused extends SetupError {
  readonly code: unknown;

  constructor(errors: readonly GraphQLFormattedError[]) {
    super(errors.map(({ message, extensions }) => printable(`${String(extensions?.code)}: ${message}`)).join('\n'));
    this.code = errors[0]?.extensions?.code;
  }
}

/** The server could not be reached, or went away. */
export class Unreachable extends SetupError {}

/** Throws a payload's user errors. */
export function succeeded<Payload extends { userErrors: { code: string; field: string | null; message: string }[] }>(
  payload: Payload,
): Payload {
  if (payload.userErrors.length === 0) return payload;
  throw new Refused(
    payload.userErrors.map(({ code, field, message }) => ({
      message: field ? `${field}: ${message}` : message,
      extensions: { code },
    })),
  );
}

function dataOf({ data, errors }: FormattedExecutionResult): unknown {
  if (errors) throw new Refused(errors);
  return data;
}

/** A Rollcall server, as one caller. */
export class Remote {
  /** `token` is asked for each request and each socket, so it can refresh. */
  constructor(
    readonly url: string,
    private readonly token: () => Promise<string | undefined> = () => Promise.resolve(undefined),
  ) {}

  async send(request: Request): Promise<FormattedExecutionResult> {
    const headers = { 'content-type': 'application/json', ...(await this.credentials()) };
    const response = await fetch(this.url, {
      method: 'POST',
      headers,
      body: JSON.stringify(request),
      signal: AbortSignal.timeout(TIMEOUT),
    }).catch((error: unknown) => {
      throw this.unreachable(errorCode((error as Error).cause) ?? 'no answer');
    });
    return this.resultOf(response);
  }

  /** The lines of a route beside /graphql. It may take any time, as long as the server does not fall silent. */
  async *download(route: string, signal: AbortSignal): AsyncGenerator<string> {
    const headers = await this.credentials();
    const request = new AbortController();
    const cancel = (): void => request.abort();
    const inTime = async <Result>(step: Promise<Result>): Promise<Result> => {
      const silence = setTimeout(cancel, TIMEOUT);
      try {
        return await step;
      } catch (error) {
        if (error instanceof Unreachable) throw error;
        throw this.unreachable(`the ${route} broke off: ${errorCode((error as Error).cause) ?? 'no answer'}`);
      } finally {
        clearTimeout(silence);
      }
    };

    signal.throwIfAborted();
    signal.addEventListener('abort', cancel);
    try {
      const response = await inTime(fetch(new URL(route, this.url), { headers, signal: request.signal }));
      if (!response.ok || !response.body) throw new Refused((await inTime(this.resultOf(response))).errors ?? []);
      const lines = linesOf(response.body.pipeThrough(new TextDecoderStream()));
      for (let line = await inTime(lines.next()); !line.done; line = await inTime(lines.next())) yield line.value;
    } finally {
      signal.removeEventListener('abort', cancel);
      cancel();
    }
  }

  async run<Data, Variables extends Record<string, unknown>>(
    document: TypedDocumentNode<Data, Variables>,
    variables?: Variables,
  ): Promise<Data> {
    return dataOf(await this.send({ query: print(document), variables })) as Data;
  }

  /** Over a socket of its own, which is not reopened. It ends quietly when the signal aborts. */
  async *stream(request: Request, signal: AbortSignal): AsyncGenerator<FormattedExecutionResult> {
    const connectionParams = await this.credentials();
    const client = createClient({
      url: this.url.replace(/^http/, 'ws'),
      webSocketImpl: WebSocket,
      connectionParams,
      retryAttempts: 0,
      keepAlive: PING_INTERVAL,
      connectionAckWaitTimeout: TIMEOUT,
    });
    let silence: NodeJS.Timeout | undefined;
    client.on('ping', () => (silence ??= setTimeout(() => client.terminate(), PING_INTERVAL)));
    client.on('pong', () => {
      clearTimeout(silence);
      silence = undefined;
    });
    const results = client.iterate<Record<string, unknown>, Record<string, unknown>>(request);
    const stop = (): void => void results.return?.();
    signal.addEventListener('abort', stop);
    try {
      if (!signal.aborted) yield* results;
    } catch (error) {
      if (Array.isArray(error)) yield { errors: error as GraphQLFormattedError[] };
      else throw this.unreachable((error as { reason?: string }).reason || 'the websocket closed');
    } finally {
      clearTimeout(silence);
      signal.removeEventListener('abort', stop);
      client.terminate();
      Promise.resolve(client.dispose()).catch(() => undefined);
    }
  }

  async *subscribe<Data, Variables extends Record<string, unknown>>(
    document: TypedDocumentNode<Data, Variables>,
    variables: Variables,
    signal: AbortSignal,
  ): AsyncGenerator<Data> {
    for await (const result of this.stream({ query: print(document), variables }, signal)) yield dataOf(result) as Data;
  }

  private async resultOf(response: Response): Promise<FormattedExecutionResult> {
    const result: unknown = await response.json().catch(() => null);
    if (typeof result === 'object' && result && ('data' in result || 'errors' in result))
      return result as FormattedExecutionResult;
    throw this.unreachable(`it answered ${response.status}, and not in GraphQL`);
  }

  private async credentials(): Promise<Record<string, string>> {
    const token = await this.token();
    return token === undefined ? {} : { authorization: `Bearer ${token}` };
  }

  private unreachable(reason: string): Unreachable {
    return new Unreachable(
      `Cannot use ${this.url} (${printable(reason)}). Check that the server runs, or name another with --url.`,
    );
  }
}
