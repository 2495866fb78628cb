import { WebSocket } from 'ws';
import {
  createRollcall,
  RollcallError,
  type Document,
  type GraphQLError,
  type Operation,
  type Result,
  type Rollcall,
  type RollcallOptions,
} from '#client';
import { SECOND } from '../../platform/clock.js';
import { errorCode, SetupError } from '../../platform/errors.js';
import { linesOf } from '../../platform/lines.js';
import { printable } from '../output.js';

const LONGEST_SILENCE = 60 * SECOND;

/** The server answered, and said no. */
export class Refused extends SetupError {
  readonly code: unknown;

  constructor(errors: readonly GraphQLError[]) {
    super(errors.map(({ message, extensions }) => printable(`${String(extensions?.code)}: ${message}`)).join('\n'));
    this.code = errors[0]?.extensions?.code;
  }
}

/** The server could not be reached, or went away. */
export class Unreachable extends SetupError {}

export function unreachable(url: string, reason: string): Unreachable {
  return new Unreachable(
    `Cannot use ${url} (${printable(reason)}). Check that the server runs, or name another with --url.`,
  );
}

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

/** The client, as one caller, with its errors in the words of a command. */
export class Remote {
  readonly client: Rollcall;

  constructor(
    readonly url: string,
    credentials: Pick<RollcallOptions, 'apiKey' | 'storage' | 'token'> = {},
  ) {
    this.client = createRollcall({ url, webSocket: WebSocket, ...credentials });
  }

  async call<Value>(work: (client: Rollcall) => Promise<Value>): Promise<Value> {
    try {
      return await work(this.client);
    } catch (error) {
      throw error instanceof RollcallError ? this.reword(error) : error;
    }
  }

  run<Data, Variables>(document: Document<Data, Variables>, variables?: Variables): Promise<Data> {
    return this.call((client) => client.request(document, variables));
  }

  /** Over one connection, which is not reopened. It ends quietly when the signal aborts. */
  async *subscribe<Data, Variables>(
    document: Document<Data, Variables>,
    variables: Variables,
    signal: AbortSignal,
  ): AsyncGenerator<Data> {
    try {
      yield* this.client.subscribe(document, variables, { signal, reconnect: false });
    } catch (error) {
      throw error instanceof RollcallError ? this.reword(error) : error;
    }
  }

  /** Likewise, with whole answers. A refusal is the last of them. */
  async *stream(operation: Operation, signal: AbortSignal): AsyncGenerator<Result> {
    try {
      yield* this.client.stream(operation, { signal, reconnect: false });
    } catch (error) {
      if (!(error instanceof RollcallError)) throw error;
      if (error.code === 'UNREACHABLE') throw this.reword(error);
      yield { errors: error.errors };
    }
  }

  /** The lines of a route beside /graphql. It may take any time, as long as the server does not fall silent. */
  async *download(route: string, signal: AbortSignal): AsyncGenerator<string> {
    const request = new AbortController();
    const cancel = (): void => request.abort();
    const inTime = async <Value>(step: Promise<Value>): Promise<Value> => {
      const silence = setTimeout(cancel, LONGEST_SILENCE);
      try {
        return await step;
      } catch (error) {
        if (error instanceof SetupError) throw error;
        throw unreachable(this.url, `the ${route} broke off: ${errorCode((error as Error).cause) ?? 'no answer'}`);
      } finally {
        clearTimeout(silence);
      }
    };

    signal.throwIfAborted();
    signal.addEventListener('abort', cancel);
    try {
      const { body } = await inTime(this.call((client) => client.fetch(route, request)));
      if (!body) return;
      const lines = linesOf(body.pipeThrough(new TextDecoderStream()));
      for (let line = await inTime(lines.next()); !line.done; line = await inTime(lines.next())) yield line.value;
    } finally {
      signal.removeEventListener('abort', cancel);
      cancel();
    }
  }

  reword({ code, errors, extensions }: RollcallError): Refused | Unreachable {
    return code === 'UNREACHABLE' ? unreachable(this.url, String(extensions.reason)) : new Refused(errors);
  }
}
