import { SetupError } from '../../platform/errors.js';
import { print, printable, report, type JsonFlag } from '../output.js';
import { ask } from '../prompt.js';
import { LoginDocument, LogoutDocument, MeDocument, type LoginMutation } from './operations.generated.js';
import { Refused, Remote, succeeded } from './remote.js';
import { connect, endpointOf, forgetLogin, readLogin, savedToken, saveLogin, type RemoteFlags } from './saved-login.js';

/** The password comes from the terminal or a pipe, never from a flag, which other users of the machine could read. */
export async function login(identifier: string, flags: RemoteFlags & { code?: string }): Promise<void> {
  const remote = new Remote(await endpointOf(flags));
  const password = await ask('Password: ', { isSecret: true });
  const attempt = async (code?: string): Promise<LoginMutation['login']> =>
    (await remote.run(LoginDocument, { input: { identifier, password, code } })).login;

  let payload = await attempt(flags.code);
  if (payload.userErrors[0]?.code === 'SECOND_FACTOR_REQUIRED' && process.stdin.isTTY)
    payload = await attempt(await ask('Code: '));
  const { tokens } = succeeded(payload);
  if (tokens) await saveLogin({ url: remote.url, ...tokens });
  print(`Logged in to ${remote.url} as ${identifier}.`);
}

export async function logout(): Promise<void> {
  const saved = await readLogin();
  if (!saved) {
    print('Not logged in.');
    return;
  }
  try {
    await new Remote(saved.url, () => savedToken(saved.url)).run(LogoutDocument);
  } catch (error) {
    // A login that the server does not know any more has ended already.
    if (!(error instanceof Refused) || error.code === 'UNAVAILABLE') throw error;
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
