import { randomUUID } from 'node:crypto';
import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { cleanUp } from './cleanup.js';

export const PASSWORD = 'correct horse battery';
export const ADMIN = { ADMIN_EMAIL: 'root@example.com', ADMIN_PASSWORD: 'the administrator of the tests' };
export const ERRORS = 'userErrors { code field message }';
export const USER = `id email emailVerified username firstName lastName nickname phone address country department
  avatarUrl externalId userMetadata appMetadata status version createdAt updatedAt deletedAt`;
export const SESSION = `user { ${USER} } tokens { accessToken accessTokenExpiresAt refreshToken } ticket proof ${ERRORS}`;
export const WITH_COOKIE = { 'rollcall-session': 'cookie' };
export const CHANGE = `cursor kind occurredAt userId version changedFields actorId user { ${USER} }`;

export const uniqueName = () => `n${randomUUID().slice(0, 13)}`;
export const uniqueEmail = () => `${uniqueName()}@example.com`;

/** `['email TAKEN']` for a payload's user errors. */
export const problems = ({ userErrors }) => userErrors.map(({ field, code }) => `${field} ${code}`);

/** The code of a response's first error. */
export const codeOf = (response) => response.errors?.[0]?.extensions?.code;

/** A GraphQL client over real HTTP and real websockets. */
export class Client {
  /** Set when the client has signed in. */
  user;
  tokens;
  proof;

  constructor(
    readonly url: string,
    readonly token?: string,
    readonly headers: Record<string, string> = {},
  ) {}

  get id(): string {
    return this.user.id;
  }

  /** The same caller, with further headers or on another instance. */
  with({ url = this.url, headers = {} }) {
    const { user, tokens } = this;
    return Object.assign(new Client(url, this.token, { ...this.headers, ...headers }), { user, tokens });
  }

  fetch(path: string, init: RequestInit = {}) {
    const authorization = this.token ? { authorization: `Bearer ${this.token}` } : {};
    return fetch(`${this.url}${path}`, { ...init, headers: { ...authorization, ...this.headers, ...init.headers } });
  }

  /** The whole response. */
  async request(query: string, variables = {}) {
    const body = JSON.stringify({ query, variables });
    const response = await this.fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    return JSON.parse(await response.text());
  }

  /** The value of the operation's one root field. Throws on a top-level error. */
  async ask(query: string, variables = {}) {
    const { data, errors } = await this.request(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return data[Object.keys(data)[0]];
  }

  /** The payload of a mutation that has to succeed. */
  async must(query: string, variables = {}) {
    return succeeded(await this.ask(query, variables));
  }

  trySignUp(input = {}) {
    const query = `mutation ($input: SignUpInput!) { signUp(input: $input) { ${SESSION} } }`;
    return this.ask(query, { input: { email: uniqueEmail(), password: PASSWORD, ...input } });
  }

  tryLogin(identifier: string, password = PASSWORD, more = {}) {
    const query = `mutation ($input: LoginInput!) { login(input: $input) { ${SESSION} } }`;
    return this.ask(query, { input: { identifier, password, ...more } });
  }

  tryRefresh(token = this.tokens.refreshToken) {
    return this.ask(`mutation ($token: String!) { refreshSession(refreshToken: $token) { ${SESSION} } }`, { token });
  }

  async signUp(input = {}) {
    return this.signedIn(await this.trySignUp(input));
  }

  async login(identifier: string, password = PASSWORD, more = {}) {
    return this.signedIn(await this.tryLogin(identifier, password, more));
  }

  loginAsAdministrator() {
    return this.login(ADMIN.ADMIN_EMAIL, ADMIN.ADMIN_PASSWORD);
  }

  signedIn(payload) {
    const { user, tokens, proof } = succeeded(payload);
    return Object.assign(new Client(this.url, tokens.accessToken, this.headers), { user, tokens, proof });
  }

  tryCreateUser(input = {}) {
    const query = `mutation ($input: CreateUserInput!) { createUser(input: $input) { user { ${USER} } ${ERRORS} } }`;
    return this.ask(query, { input });
  }

  async createUser(input = {}) {
    return succeeded(await this.tryCreateUser({ email: uniqueEmail(), ...input })).user;
  }

  updateUser(id: string, input: object, expectedVersion?: number) {
    const query = `mutation ($id: ID!, $input: UpdateUserInput!, $expectedVersion: Int) {
      updateUser(id: $id, input: $input, expectedVersion: $expectedVersion) { user { ${USER} } ${ERRORS} } }`;
    return this.ask(query, { id, input, expectedVersion });
  }

  deleteUser(id: string) {
    return this.ask(`mutation ($id: ID!) { deleteUser(id: $id) { user { ${USER} } ${ERRORS} } }`, { id });
  }

  restoreUser(id: string) {
    return this.ask(`mutation ($id: ID!) { restoreUser(id: $id) { user { ${USER} } ${ERRORS} } }`, { id });
  }

  changeCursor(): Promise<string> {
    return this.ask('{ changeCursor }');
  }

  /** Opens a websocket that does not reconnect. `closed` resolves with its close code. */
  socket(params = {}) {
    let onClosed: (code: number) => void;
    const closed = new Promise<number>((resolve) => (onClosed = resolve));
    let onConnected: () => void;
    const connected = new Promise<void>((resolve) => (onConnected = resolve));
    const { headers } = this;
    const client = createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: class extends WebSocket {
        constructor(url, protocol) {
          super(url, protocol, { headers });
          // graphql-ws stops listening before it closes a socket that is still connecting, which ws reports as an error.
          this.on('error', () => undefined);
        }
      },
      connectionParams: { ...(this.token && { authorization: `Bearer ${this.token}` }), ...params },
      lazy: false,
      retryAttempts: 0,
      onNonLazyError: () => undefined,
      on: { closed: (event) => onClosed((event as { code: number }).code), connected: () => onConnected() },
    });
    cleanUp(() => client.terminate());

    const run = (query: string, variables = {}) => {
      const results = client.iterate({ query, variables });
      const next = async () => {
        const { value } = await results.next();
        if (value?.errors) throw value.errors;
        return value && JSON.parse(JSON.stringify(Object.values(value.data)[0]));
      };
      const take = async (count: number) => {
        const taken = [];
        while (taken.length < count) taken.push(await next());
        return taken;
      };
      /** What ends the operation, in the shape of an HTTP response. */
      const failure = async () => {
        try {
          while (await next());
        } catch (errors) {
          return { errors };
        }
        return {};
      };
      return { next, take, failure, stop: () => results.return?.() };
    };
    return { run, closed, connected, client };
  }

  watch(variables = {}, socket = this.socket()) {
    const query = `subscription ($after: String, $userId: ID, $kinds: [UserChangeKind!]) {
      userChanged(after: $after, userId: $userId, kinds: $kinds) { ${CHANGE} } }`;
    return { ...socket.run(query, variables), ...socket };
  }
}

function succeeded(payload) {
  if (payload.userErrors.length > 0) throw new Error(JSON.stringify(payload.userErrors));
  return payload;
}
