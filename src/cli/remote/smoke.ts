import { randomUUID } from 'node:crypto';
import { SECOND } from '../../platform/clock.js';
import { SetupError } from '../../platform/errors.js';
import { randomToken } from '../../platform/secrets.js';
import { describeFailure } from '../failure.js';
import { report, type JsonFlag } from '../output.js';
import { stopSignal } from '../stop-signal.js';
import * as operations from './operations.generated.js';
import { Remote, succeeded } from './remote.js';
import { connect, type RemoteFlags } from './saved-login.js';

const EXPECTED = 'CREATED UPDATED DELETED';
const PATIENCE = 10 * SECOND;

type Step = <Result>(name: string, work: () => Promise<Result>) => Promise<Result>;

function expectKinds(kinds: string[]): void {
  if (kinds.join(' ') !== EXPECTED)
    throw new SetupError(`Expected ${EXPECTED}, and got ${kinds.join(' ') || 'nothing'}.`);
}

/** The user has no email, so that no mail goes out, and is created rather than signed up, so that no gate applies. */
async function exercise(remote: Remote, step: Step, signal: AbortSignal): Promise<void> {
  const stranger = new Remote(remote.url);
  await step('health and delivery fee', async () => {
    const { health } = await stranger.run(operations.PublicPartsDocument);
    if (health === 'UNAVAILABLE') throw new SetupError('The server cannot reach its database.');
  });
  const { changeCursor: after } = await step('credentials', () => remote.run(operations.ChangeCursorDocument));
  await step('right to clean up', () => remote.run(operations.EraseUserDocument, { id: randomUUID() }));

  const [username, password] = [`smoke-${randomUUID()}`, randomToken()];
  const id = await step(
    'create a user',
    async () =>
      succeeded((await remote.run(operations.CreateUserDocument, { input: { username, password } })).createUser).user
        ?.id ?? '',
  );
  try {
    const user = new Remote(remote.url);
    await step('log in', async () =>
      succeeded(await user.call((client) => client.login({ identifier: username, password }))),
    );
    await step('update', async () =>
      succeeded((await user.run(operations.UpdateUserDocument, { id, input: { nickname: 'Smoke' } })).updateUser),
    );
    await step('delete', async () => succeeded((await user.run(operations.DeleteUserDocument, { id })).deleteUser));
    await step('polled feed', async () =>
      expectKinds(
        (await remote.run(operations.FeedDocument, { after, userId: id })).userChanges.nodes.map(({ kind }) => kind),
      ),
    );
    await step('subscription', async () => {
      const kinds: string[] = [];
      const timeout = AbortSignal.timeout(PATIENCE);
      for await (const { userChanged } of remote.subscribe(
        operations.ChangesDocument,
        { after, userId: id },
        AbortSignal.any([signal, timeout]),
      )) {
        if (kinds.push(userChanged.kind) === 3 || timeout.aborted) break;
      }
      expectKinds(kinds);
    });
  } finally {
    await step('erase the user', async () =>
      succeeded((await remote.run(operations.EraseUserDocument, { id })).eraseUser),
    );
  }
}

export async function smoke(flags: RemoteFlags & JsonFlag): Promise<void> {
  const steps: { name: string; ok: boolean; error?: string }[] = [];
  const step: Step = async (name, work) => {
    try {
      const result = await work();
      steps.push({ name, ok: true });
      return result;
    } catch (error) {
      steps.push({ name, ok: false, error: describeFailure(error).message });
      throw error;
    }
  };

  const ok = await exercise(await connect(flags), step, stopSignal()).then(
    () => true,
    () => false,
  );
  report(
    flags,
    { ok, steps },
    steps.map(({ name, error }) => (error === undefined ? `ok      ${name}` : `FAILED  ${name}: ${error}`)).join('\n'),
  );
  if (!ok) process.exitCode = 1;
}
