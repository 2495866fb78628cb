import { textOf, type Document, type Operation } from './documents.js';
import { dataOf, type Result } from './errors.js';
import type { Http } from './http.js';

/** Gives the token to send. `refused` is one that the server has just turned down. */
export type TokenSource = (refused?: string) => Promise<string | null>;

export interface RequestOptions {
  signal?: AbortSignal | undefined;
  /** Sends the session's cookie too, which `answerDeviceRequest` needs. */
  usesCookie?: boolean | undefined;
}

/** Sends requests with a token. */
export class Caller {
  constructor(
    readonly http: Http,
    readonly token: TokenSource,
  ) {}

  async request<Data, Variables>(
    document: Document<Data, Variables>,
    variables?: Variables,
    options?: RequestOptions,
  ): Promise<Data> {
    return dataOf(await this.send<Data>({ query: textOf(document), variables: variables ?? undefined }, options));
  }

  send<Data>(operation: Operation, { signal, usesCookie }: RequestOptions = {}): Promise<Result<Data>> {
    return this.withToken((token) => this.http.send<Data>(operation, { token, signal, usesCookie }));
  }

  /** A token can be refused before its time, as after a change of the clock. The call is then made once more. */
  async withToken<Answer extends Result>(call: (token: string | null) => Promise<Answer>): Promise<Answer> {
    const token = await this.token();
    const answer = await call(token);
    if (token === null || answer.errors?.[0]?.extensions?.code !== 'UNAUTHENTICATED') return answer;
    const renewed = await this.token(token);
    return renewed === null || renewed === token ? answer : call(renewed);
  }
}
