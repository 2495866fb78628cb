import type { Operation } from './documents.js';
import { unreachable, type Result } from './errors.js';

export interface HttpOptions {
  /** The server, such as `http://localhost:4000`. */
  url: string;
  /** Sent with every HTTP request, such as `accept-language`. */
  headers?: Record<string, string>;
  /** How long to wait for an answer, in milliseconds. A minute by default. */
  timeout?: number;
  fetch?: typeof fetch;
}

export interface Call {
  token?: string | null;
  signal?: AbortSignal | undefined;
  /** Lets the server set and read the session's cookie. */
  usesCookie?: boolean | undefined;
}

/** Such as ECONNREFUSED, where the runtime tells. */
function reasonOf(error: unknown): string {
  const { code } = ((error as Error).cause ?? {}) as { code?: unknown };
  return typeof code === 'string' ? code : 'no answer';
}

/** Otherwise `fetch` would fail as if the server were away, with the key in its message. */
export function checkApiKey(apiKey: string | undefined): void {
  if (apiKey !== undefined && !/^[!-~]+$/.test(apiKey))
    throw new TypeError('`apiKey` is empty, or has a space or a special character.');
}

/** Talks to the server, and knows nothing of sessions. */
export class Http {
  /** Without a slash at its end. */
  readonly url: string;

  constructor(private readonly options: HttpOptions) {
    const page = (globalThis as { location?: Location }).location?.href;
    const url = /^(https?:\/\/|\.*\/)/i.test(options.url) && new URL(options.url, page);
    if (!url || url.password)
      throw new TypeError('`url` takes the address of Rollcall, such as http://localhost:4000.');
    this.url = url.origin + url.pathname.replace(/(\/graphql)?\/*$/, '');
  }

  send<Data>(operation: Operation, call: Call = {}): Promise<Result<Data>> {
    return this.post<Result<Data>>('/graphql', JSON.stringify(operation), 'application/json', call);
  }

  /** An answer that is not Rollcall's JSON, such as a proxy's error page, counts as none. */
  async post<Answer>(path: string, body: string | Blob, type: string, call: Call): Promise<Answer & Result> {
    // Not AbortSignal.any: Node 20 may collect its timeout before that has fired.
    const request = new AbortController();
    const cancel = (): void => request.abort();
    call.signal?.throwIfAborted();
    call.signal?.addEventListener('abort', cancel);
    const deadline = setTimeout(cancel, this.options.timeout ?? 60_000);
    try {
      const init = { method: 'POST', body, headers: { 'content-type': type }, signal: request.signal };
      return (await this.answerOf(await this.open(path, init, call))) as Answer & Result;
    } catch (error) {
      call.signal?.throwIfAborted();
      throw error;
    } finally {
      clearTimeout(deadline);
      call.signal?.removeEventListener('abort', cancel);
    }
  }

  async open(
    path: string,
    init: Omit<RequestInit, 'headers'> & { headers?: Record<string, string> },
    call: Call,
  ): Promise<Response> {
    const { fetch: send = fetch } = this.options;
    const headers = {
      ...this.options.headers,
      ...init.headers,
      ...(call.token && { authorization: `Bearer ${call.token}` }),
      ...(call.usesCookie && { 'rollcall-session': 'cookie' }),
    };
    try {
      return await send(this.url + path, {
        signal: call.signal,
        ...init,
        headers,
        credentials: call.usesCookie ? 'include' : 'omit',
      });
    } catch (error) {
      call.signal?.throwIfAborted();
      throw unreachable(this.url, reasonOf(error), error);
    }
  }

  async answerOf(response: Response): Promise<Result> {
    const answer: unknown = await response.json().catch(() => null);
    const isOurs =
      typeof answer === 'object' && answer && (response.status === 201 || 'data' in answer || 'errors' in answer);
    if (!isOurs) throw unreachable(this.url, `it answered ${response.status}, and not in GraphQL`);
    return answer as Result;
  }
}
