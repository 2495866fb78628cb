import type { LoginResult } from '#client';
import { SetupError } from '../../platform/errors.js';
import { print, printable, report, type JsonFlag } from '../output.js';
import { ask } from '../prompt.js';
import { forgetLogin, readLogin } from './login-file.js';
import { MeDocument } from './operations.generated.js';
import { Refused, Remote, succeeded } from './remote.js';
import { connect, endpointOf, savedSession, type RemoteFlags } from './saved-login.js';

/** The password comes from the terminal or a pipe, never from a flag, which other users of the machine could read. */
export async function login(identifier: string, flags: RemoteFlags & { code?: string }): Promise<void> {
  const url = await endpointOf(flags);
  // The former login is neither sent nor refreshed, since it may have ended.
  const remote = new Remote(url, { storage: { ...savedSession(url), load: (): null => null } });
  const password = await ask('Password: ', { isSecret: true });
  const attempt = (code?: string): Promise<LoginResult> =>
    remote.call((client) => client.login({ identifier, password, code }));

  let payload = await attempt(flags.code);
  if (payload.userErrors[0]?.code === 'SECOND_FACTOR_REQUIRED' && process.stdin.isTTY)
    payload = await attempt(await ask('Code: '));
  succeeded(payload);
  print(`Logged in to ${remote.url} as ${identifier}.`);
}

export async function loginByBrowser(flags: RemoteFlags): Promise<void> {
  const url = await endpointOf(flags);
  await (await import('./browser-login.js')).logInByBrowser(url);
  const { me } = await (await connect({ url, token: (await readLogin())?.accessToken })).run(MeDocument);
  print(printable(`Logged in to ${url} as ${me?.email ?? me?.username ?? ''}.`));
}

export async function logout(): Promise<void> {
  const saved = await readLogin();
  if (!saved) {
    print('Not logged in.');
    return;
  }
  try {
    if (saved.isFromBrowser)
      await new (await import('./oauth-calls.js')).OAuthCalls(saved.url).revoke(saved.refreshToken);
    else await new Remote(saved.url, { storage: savedSession(saved.url) }).call((client) => client.logout());
  } catch (error) {
    // A login that the server does not know any more has ended already.
    if (!(error instanceof Refused) || /^(temporarily_)?unavailable$/i.test(String(error.code))) throw error;
  }
  await forgetLogin();
  print('Logged out.');
}

export async function whoami(flags: RemoteFlags & JsonFlag): Promise<void> {
  const remote = await connect(flags);
  const { me } = await remote.run(MeDocument).catch((error: unknown) => {
    const isStranger = error instanceof Refused && error.code === 'UNAUTHENTICATED';
    throw isStranger
      ? new SetupError(`Not logged in to ${remote.url}. Run \`rollcall login\`, or set ROLLCALL_TOKEN.`)
      : error;
  });
  const roles = me?.roles.nodes.map(({ name }) => name) ?? [];
  const who = me
    ? `${me.email ?? me.username ?? ''} (${me.id}), with the roles: ${roles.join(', ') || 'none'}`
    : 'An API key';
  report(flags, { url: remote.url, user: me && { ...me, roles } }, printable(`${who}, on ${remote.url}`));
}
