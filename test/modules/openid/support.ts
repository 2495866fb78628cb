import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import * as openid from 'openid-client';
import { CALLBACK, createApplication } from '../../support/applications.js';
import { cleanUp } from '../../support/cleanup.js';
import { Client, ERRORS } from '../../support/client.js';

export const REQUEST = 'applicationName applicationOrigin scopes resources redirectUri deviceAddress';
export const INSECURE = { execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks] };

/** A new application, and openid-client set up for it by discovery. */
export async function connectApplication(admin, input = {}, options = {}, issuer = admin.url) {
  const application = await createApplication(admin, input);
  const { id, secret, idTokenAlgorithm } = application;
  const config = await openid.discovery(
    new URL(issuer),
    id,
    { id_token_signed_response_alg: idTokenAlgorithm },
    secret ? openid.ClientSecretBasic(secret) : openid.None(),
    { ...INSECURE, ...options },
  );
  return { ...application, config };
}

/** Stands in for a browser: it keeps cookies, and does what the consent page does. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  /** What the consent page has shown. */
  readonly asked = [];
  fetch: (url, init) => Promise<Response> = fetch;

  constructor(public user?) {
    if (user) this.become(user);
  }

  become(user, cookieName = 'rollcall_session') {
    this.user = user;
    this.cookies.set(cookieName, user.tokens.refreshToken);
  }

  get cookie() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  async open(url: URL | string) {
    const response = await this.fetch(String(url), { redirect: 'manual', headers: { cookie: this.cookie } });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      this.cookies.set(name, value);
    }
    return response;
  }

  async next(url: URL | string) {
    const response = await this.open(url);
    if (response.status !== 303) throw new Error(`${response.status}: ${await response.text()}`);
    return new URL(response.headers.get('location'));
  }

  async answer(page: URL, isAllowed = true) {
    const id = page.searchParams.get('request');
    this.asked.push(await this.user.ask(`{ authorizationRequest(id: "${id}") { ${REQUEST} } }`));
    const mutation = `answerAuthorizationRequest(id: "${id}", isAllowed: ${isAllowed})`;
    return (await this.user.must(`mutation { ${mutation} { resumeUrl ${ERRORS} } }`)).resumeUrl;
  }

  /** Where the browser ends up: at the application, or on the login page. */
  async follow(url: URL | string, isAllowed = true) {
    const place = await this.next(url);
    return place.pathname.endsWith('/account/authorize') ? this.next(await this.answer(place, isAllowed)) : place;
  }

  answerDevice(userCode: string, isAllowed = true) {
    const mutation = `mutation { answerDeviceRequest(userCode: "${userCode}", isAllowed: ${isAllowed}) { ${ERRORS} } }`;
    return this.user.with({ headers: { cookie: this.cookie } }).ask(mutation);
  }
}

export async function beginLogin({ config }, params = {}) {
  const pkceCodeVerifier = openid.randomPKCECodeVerifier();
  const url = openid.buildAuthorizationUrl(config, {
    redirect_uri: CALLBACK,
    scope: 'openid',
    state: 'the state',
    code_challenge: await openid.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
    ...params,
  });
  const finish = (callback: URL, more = {}) =>
    openid.authorizationCodeGrant(config, callback, { pkceCodeVerifier, expectedState: 'the state' }, more);
  return { url, finish };
}

export async function logInTo(application, visitor: Visitor, params = {}) {
  const { url, finish } = await beginLogin(application, params);
  return finish(await visitor.follow(url));
}

/** The error with which the browser comes back to the application. */
export async function errorOf(application, visitor: Visitor, params = {}) {
  return (await visitor.follow((await beginLogin(application, params)).url)).searchParams.get('error');
}

/** The OAuth error that a call fails with. */
export const failureOf = (call: Promise<unknown>) =>
  call.then(
    () => null,
    ({ error, cause }) => error ?? cause[0].parameters.error,
  );

export const isActive = async ({ config }, token: string) => (await openid.tokenIntrospection(config, token)).active;

export const apiWith = ({ url }, { access_token }) => new Client(url, access_token);

/** What a page of Rollcall's was told by the server. */
export const pageDataOf = async (response: Response) =>
  JSON.parse(/id="page-data">(.*?)<\/script>/.exec(await response.text())[1]);

/** An application's own URL, which keeps the forms that are posted to it. It fails the first `failures` of them. */
export async function startEndpoint(failures = 0) {
  const forms: URLSearchParams[] = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') forms.push(new URLSearchParams(await text(request)));
    response.writeHead(forms.length > 0 && forms.length <= failures ? 500 : 200).end('The application');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/back`, forms };
}
