import { ApolloClient, ApolloLink, CombinedGraphQLErrors, HttpLink, InMemoryCache } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { OperationTypeNode } from 'graphql';
import { createClient, type Client } from 'graphql-ws';
import {
  ChangesDocument,
  UsersDocument,
  type ChangesSubscription,
  type ListedUserFragment as ListedUser,
  type UsersQuery,
} from './operations.generated.js';

export interface Options {
  /** Such as http://127.0.0.1:4000/graphql. */
  url: string;
  /** Asked on every request and reconnect, so it can return a refreshed token. Needs `users:read`. */
  token: () => string | Promise<string>;
  onUpdate: (users: ReadonlyMap<string, ListedUser>) => void;
  onError: (error: unknown) => void;
}

/** A copy of the user list that stays right through reconnects, restarts and restores of the server. */
export class LiveUsers {
  private users = new Map<string, ListedUser>();
  private cursor: string | null = null;
  private isStopped = false;
  private readonly socket: Client;
  private readonly apollo: ApolloClient;

  constructor(private readonly options: Options) {
    const { url, token } = options;
    const credentials = async (): Promise<Record<string, string>> => ({ authorization: `Bearer ${await token()}` });
    // graphql-ws would resubscribe with the first cursor. `run` does so with the latest.
    this.socket = createClient({
      url: url.replace(/^http/, 'ws'),
      connectionParams: credentials,
      retryAttempts: 0,
    });
    const http = new SetContextLink(async () => ({ headers: await credentials() })).concat(new HttpLink({ uri: url }));
    const isSubscription = ({ operationType }: ApolloLink.Operation): boolean =>
      operationType === OperationTypeNode.SUBSCRIPTION;
    const link = ApolloLink.split(isSubscription, new GraphQLWsLink(this.socket), http);
    this.apollo = new ApolloClient({ link, cache: new InMemoryCache() });
  }

  /** Resolves once it has been stopped. */
  async run(): Promise<void> {
    while (!this.isStopped) {
      try {
        await this.follow((this.cursor ??= await this.load()));
      } catch (error) {
        const codes = CombinedGraphQLErrors.is(error) ? error.errors.map(({ extensions }) => extensions?.code) : [];
        if (codes.includes('CURSOR_EXPIRED')) this.cursor = null;
        this.options.onError(error);
        await new Promise((resolve) => setTimeout(resolve, 250 + Math.random() * 750));
      }
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.socket.dispose();
  }

  /** Returns the first page's change cursor: whatever happens while the pages are read comes after it. */
  private async load(): Promise<string> {
    let page = await this.readPage(null);
    const { changeCursor } = page;
    const users = [...page.nodes];
    while (page.pageInfo.hasNextPage) {
      page = await this.readPage(page.pageInfo.endCursor);
      users.push(...page.nodes);
    }
    this.users = new Map(users.map((user) => [user.id, user]));
    this.options.onUpdate(this.users);
    return changeCursor;
  }

  private async readPage(after: string | null): Promise<UsersQuery['users']> {
    const { data } = await this.apollo.query({ query: UsersDocument, variables: { after }, fetchPolicy: 'no-cache' });
    if (!data) throw new Error('The server sent no users');
    return data.users;
  }

  private follow(after: string): Promise<void> {
    return new Promise((resolve, reject) => {
      this.apollo.subscribe({ query: ChangesDocument, variables: { after }, fetchPolicy: 'no-cache' }).subscribe({
        next: ({ data, error }) =>
          data
            ? this.apply(data.userChanged)
            : reject(error instanceof Error ? error : new Error('The server sent no change')),
        complete: resolve,
      });
    });
  }

  private apply({ cursor, userId, version, user }: ChangesSubscription['userChanged']): void {
    this.cursor = cursor;
    if (version <= (this.users.get(userId)?.version ?? 0)) return;
    if (user?.deletedAt === null) this.users.set(userId, user);
    else this.users.delete(userId);
    this.options.onUpdate(this.users);
  }
}
