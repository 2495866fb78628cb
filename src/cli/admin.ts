import type { App } from '../app.js';
import { SYSTEM } from '../kernel/actor.js';
import { LoginMethod } from '../modules/sessions/login-method.js';
import type { User } from '../modules/users/user.js';
import { SetupError } from '../platform/errors.js';
import { randomToken } from '../platform/secrets.js';
import { type JsonFlag, report, tell } from './output.js';
import { ask } from './prompt.js';
import { withApp } from './with-app.js';

export interface PasswordFlags extends JsonFlag {
  passwordStdin?: boolean;
}

/** Never from an argument, which other users of the machine and the shell's history would see. */
async function newPassword({ passwordStdin }: PasswordFlags): Promise<string> {
  return passwordStdin ? ask('Password: ', { isSecret: true }) : randomToken(18);
}

function reportPassword(flags: PasswordFlags, user: User | null, password: string, outcome: string): void {
  const who = { id: user?.id, email: user?.email };
  if (flags.passwordStdin) report(flags, who, outcome);
  else report(flags, { ...who, password }, `${outcome} The password, shown only this once: ${password}`);
}

async function findAdministrator({ administrators }: App, identifier: string): Promise<User> {
  const user = await administrators.find(identifier.trim());
  if (user) return user;
  throw new SetupError(
    `No active administrator has the email or username ${identifier}. \`rollcall admin create\` makes a new one.`,
  );
}

export async function createAdministrator(email: string, flags: PasswordFlags): Promise<void> {
  const password = await newPassword(flags);
  const user = await withApp(({ administrators }) => administrators.create({ email, password }));
  reportPassword(flags, user, password, `${email} is an administrator.`);
}

export async function setAdministratorPassword(identifier: string, flags: PasswordFlags): Promise<void> {
  const password = await newPassword(flags);
  await withApp(async (app) => {
    const user = await findAdministrator(app, identifier);
    await app.users.setPassword(SYSTEM, user.id, password);
    reportPassword(flags, user, password, `${identifier} has a new password, and their sessions have ended.`);
    if (await app.totp.isEnabledFor(user.id))
      tell('Their second factor is still on. If it is lost too, run `rollcall admin remove-second-factor`.');
    if (!app.settings.LOGIN_METHODS.includes(LoginMethod.PASSWORD))
      tell('Passwords are switched off. Add password to LOGIN_METHODS to log in with it.');
  });
}

export async function removeAdministratorSecondFactor(identifier: string, flags: JsonFlag): Promise<void> {
  await withApp(async (app) => {
    const { id, email } = await findAdministrator(app, identifier);
    const hadSecondFactor = await app.totp.isEnabledFor(id);
    await app.totp.removeFor(SYSTEM, id);
    const outcome = hadSecondFactor
      ? 'no longer has a second factor, and their sessions have ended'
      : 'has no second factor';
    report(flags, { id, email, hadSecondFactor }, `${identifier} ${outcome}.`);
  });
}
