import type { RateLimit } from '../../platform/rate-limits.js';
import { listOf, onOrOff } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';
import { LoginMethod } from '../sessions/login-method.js';

/** An invitation and a second factor cannot be switched off. */
export const SWITCHED_METHODS = [
  LoginMethod.PASSWORD,
  LoginMethod.EMAIL_CODE,
  LoginMethod.PASSKEY,
  LoginMethod.PROVIDER,
];

const switchedMethod = (text: string): LoginMethod | undefined =>
  SWITCHED_METHODS.find((method: string) => method === text.toUpperCase().replace('-', '_'));

export const loginSettings = {
  LOGIN_METHODS: listOf(
    'password, email-code, passkey and provider',
    switchedMethod,
    'password,email-code,passkey,provider',
  ),
  REQUIRE_VERIFIED_EMAIL: onOrOff.prefault('false'),
};

export type LoginSettings = SettingsOf<typeof loginSettings>;

export const FAILED_LOGINS_FROM_ADDRESS: RateLimit = { name: 'failedLoginsFromAddress', tries: 100, minutes: 15 };

export const loginAuditActions = {
  SIGNED_UP: 'A user signed up.',
  LOGIN_SUCCEEDED: 'A user logged in.',
  LOGIN_FAILED: 'A login was refused. The subject is the user who has the email or username, or had it last, if any.',
  REAUTHENTICATED: 'A logged-in user showed again who they are, and got a proof.',
  REAUTHENTICATION_FAILED: 'A logged-in user gave a wrong password, code or passkey for a sensitive change.',
};

export type LoginAudit = AuditService<keyof typeof loginAuditActions>;
