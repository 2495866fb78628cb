import { randomToken } from '../platform/secrets.js';
import { report, type JsonFlag } from './output.js';
import { ask } from './prompt.js';
import { withApp } from './with-app.js';

export async function createAdministrator(email: string, flags: JsonFlag & { passwordStdin?: boolean }): Promise<void> {
  const password = flags.passwordStdin ? await ask('Password: ', { isSecret: true }) : randomToken(18);
  const user = await withApp(({ administrators }) => administrators.create({ email, password }));
  const generated = flags.passwordStdin ? {} : { password };
  report(
    flags,
    { id: user?.id, email: user?.email, ...generated },
    `${email} is an administrator.${flags.passwordStdin ? '' : ` The password, shown only this once: ${password}`}`,
  );
}
