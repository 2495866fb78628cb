import type { App, AppSettings } from '../app.js';
import { passwordRule } from '../modules/users/passwords/password-rule.js';
import { profileRules } from '../modules/users/user-rules.js';
import { InputError, SetupError } from '../platform/errors.js';
import { randomToken } from '../platform/secrets.js';
import { optional, problemsIn } from '../platform/validation.js';
import { print } from './output.js';

const DEFAULT_EMAIL = 'admin@example.com';

function explain(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const problems = error.problems.map(({ field, text }) => `\n  - ADMIN_${field?.toUpperCase() ?? ''}: ${text.en}`);
  throw new SetupError(`Cannot create the first administrator. Change these settings:${problems.join('')}`);
}

/** Throws if the settings could not make a first administrator. */
export function checkAdministratorSettings({ ADMIN_EMAIL, ADMIN_PASSWORD }: AppSettings): void {
  const problems = problemsIn({
    email: profileRules.email(ADMIN_EMAIL),
    password: optional(passwordRule)(ADMIN_PASSWORD),
  });
  if (problems.length > 0) explain(new InputError(problems));
}

/** Makes one if there is none. A generated password is printed this once, and never logged. */
export async function ensureAdministrator({ administrators, settings, log }: App): Promise<void> {
  if (await administrators.exist()) return;
  const { ADMIN_EMAIL: email = DEFAULT_EMAIL, ADMIN_PASSWORD: given, isProduction } = settings;
  if (isProduction && given === undefined) {
    log.warn('There is no administrator. Set ADMIN_EMAIL and ADMIN_PASSWORD, and start again.');
    return;
  }

  const password = given ?? randomToken(18);
  const user = await administrators.create({ email, password }, { onlyIfFirst: true }).catch(explain);
  if (!user) return;
  if (given !== undefined) log.info({ userId: user.id }, 'Created the first administrator from ADMIN_EMAIL');
  else print(`\nThe first administrator (shown only this once):\n  email     ${email}\n  password  ${password}`);
}
