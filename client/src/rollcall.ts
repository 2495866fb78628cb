import { Caller, type RequestOptions, type TokenSource } from './caller.js';
import { textOf, type Document, type Fields, type Operation } from './documents.js';
import { dataOf, RollcallError, type Result } from './errors.js';
import { checkApiKey, Http, type HttpOptions } from './http.js';
import { Logins } from './logins/logins.js';
import { ChangeCursorDocument } from './operations.generated.js';
import { SessionKeeper } from './session/keeper.js';
import type { SessionStorage, SessionUser } from './session/session.js';
import { followChanges, type Change, type ChangesOptions } from './streams/changes.js';
import { consumeChanges } from './streams/consumer.js';
import { LiveUsers, type LiveUsersOptions } from './streams/live-users.js';
import { Subscriptions, type StreamOptions } from './streams/subscriptions.js';

export interface RollcallOptions extends HttpOptions {
  /** For a service. It is sent in place of a session's token. Never put one in a page. */
  apiKey?: string | undefined;
  /** For a token that you get and renew yourself, such as an OpenID Connect application's. It is asked before each request. */
  token?: TokenSource | undefined;
  /** Where the session is kept. By default that is the cookie in a browser, and memory elsewhere. */
  storage?: SessionStorage | undefined;
  /** A WebSocket class. By default the runtime's own. With null, or without one, streams are server-sent events. */
  webSocket?: unknown;
}

export interface Upload {
  id: string;
  url: string;
}

export class Rollcall extends Logins {
  /** The server's address, without a slash at its end. */
  readonly url: string;
  private readonly subscriptions: Subscriptions;

  constructor(options: RollcallOptions) {
    const { apiKey, storage, webSocket = (globalThis as { WebSocket?: unknown }).WebSocket } = options;
    checkApiKey(apiKey);
    const http = new Http(options);
    const keeper = new SessionKeeper(http, storage);
    const ownToken: TokenSource = async (refused) => apiKey ?? (await keeper.current(refused))?.accessToken ?? null;
    super(new Caller(http, options.token ?? ownToken), keeper);
    this.url = http.url;
    this.subscriptions = new Subscriptions(this.caller, webSocket);
    // Tabs of another origin, such as Rollcall's own pages, cannot tell this one of a logout. Any request finds it out.
    if (keeper.usesCookie)
      document.addEventListener('visibilitychange', () => {
        if (!document.hidden && this.user) this.request(ChangeCursorDocument).catch(() => undefined);
      });
  }

  /** Who is logged in, as far as is known. Undefined until `getUser` or a request has found out. */
  get user(): SessionUser | null | undefined {
    return this.keeper.user;
  }

  /** With `reload`, it asks the server even if it has an answer. */
  async getUser({ reload = false } = {}): Promise<SessionUser | null> {
    return (await (reload ? this.keeper.reload() : this.keeper.current()))?.user ?? null;
  }

  /** Calls the listener when `user` changes, in this tab or another. Returns a function that stops that. */
  onUserChange(listener: (user: SessionUser | null) => void): () => void {
    return this.keeper.onChange(() => listener(this.user ?? null));
  }

  /** A token that is good now, for your own backend. Ask for it anew for each request. */
  getAccessToken(): Promise<string | null> {
    return this.caller.token();
  }

  /** The data of a query or a mutation. Throws a `RollcallError` if the answer has errors. */
  request<Data = Fields, Variables = Fields>(
    document: Document<Data, Variables>,
    variables?: Variables,
    options?: RequestOptions,
  ): Promise<Data> {
    return this.caller.request(document, variables, options);
  }

  /** The whole answer, with its errors. */
  send<Data = Fields>(operation: Operation, options?: RequestOptions): Promise<Result<Data>> {
    return this.caller.send(operation, options);
  }

  /** The data of any subscription. It resumes as `changes` does if it has the variable `$after` and selects `cursor`. */
  async *subscribe<Data = Fields, Variables = Fields>(
    document: Document<Data, Variables>,
    variables?: Variables,
    options?: StreamOptions,
  ): AsyncGenerator<Data> {
    const operation = { query: textOf(document), variables: variables ?? undefined };
    for await (const result of this.stream<Data>(operation, options)) yield dataOf(result);
  }

  /** Likewise, with whole answers. */
  stream<Data = Fields>(operation: Operation, options?: StreamOptions): AsyncGenerator<Result<Data>> {
    return this.subscriptions.follow(operation, options);
  }

  /** The change log, with no gap and no repeat, through any number of lost connections. */
  changes(options: ChangesOptions = {}): AsyncGenerator<Change> {
    return followChanges(this.subscriptions, options);
  }

  /** The changes of a named consumer. Each is acknowledged once the loop comes back for the next. */
  consume(consumer: string, options: StreamOptions = {}): AsyncGenerator<Change> {
    return consumeChanges(this.subscriptions, this.caller, consumer, options);
  }

  liveUsers(options: LiveUsersOptions = {}): LiveUsers {
    return new LiveUsers(this.caller, this.subscriptions, options);
  }

  /** Stores an image. Give its id to `setAvatar` or to a food. */
  async upload(image: Blob, { signal }: RequestOptions = {}): Promise<Upload> {
    const { http } = this.caller;
    const { id, url, errors } = await this.caller.withToken((token) =>
      http.post<Upload>('/files', image, 'application/octet-stream', { token, signal }),
    );
    if (errors) throw new RollcallError(errors);
    return { id, url: this.resolve(url) };
  }

  /** Calls a route beside /graphql, such as `/export`, and posts `body` if given. It has no time limit, and the answer is yours to read. */
  async fetch(path: string, { signal, body }: RequestOptions & { body?: FormData } = {}): Promise<Response> {
    const { http } = this.caller;
    const { response, errors } = await this.caller.withToken<Result & { response?: Response }>(async (token) => {
      const answer = await http.open(path.replace(/^\/?/, '/'), body ? { method: 'POST', body } : {}, {
        token,
        signal,
      });
      return answer.ok ? { response: answer } : http.answerOf(answer);
    });
    if (!response) throw new RollcallError(errors ?? []);
    return response;
  }

  /** Makes the URL of an avatar or a food's image absolute. */
  resolve(url: string): string {
    return url.startsWith('/') ? this.url + url : url;
  }

  /** One of Rollcall's own pages, which comes back to `returnTo`. In a browser that is this page, by default. */
  pageUrl(
    page: 'login' | 'sign-up' | 'account',
    returnTo = (globalThis as { location?: Location }).location?.href,
  ): string {
    const query = returnTo === undefined ? '' : `?returnTo=${encodeURIComponent(returnTo)}`;
    return `${this.url}/account${page === 'account' ? '' : `/${page}`}${query}`;
  }
}

export function createRollcall(options: RollcallOptions): Rollcall {
  return new Rollcall(options);
}
