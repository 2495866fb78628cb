import { createRequire } from 'node:module';
import { UserErrorCode } from '../../../platform/errors.js';
import { inputMessages } from '../../../platform/messages/input.messages.js';
import { isLongerThan, isStorable, Refusal } from '../../../platform/validation.js';
import { userMessages } from '../users.messages.js';

const MIN_LENGTH = 8;
const MAX_LENGTH = 256;

export const PASSWORD_RULE = `${MIN_LENGTH} to ${MAX_LENGTH} characters of any kind, and not a common password.`;

let commonPasswords: ReadonlySet<string> | undefined;

/** Loaded on first use, so that starting up and most commands do without it. */
function loadCommonPasswords(): ReadonlySet<string> {
  const { dictionary } = createRequire(import.meta.url)(
    '@zxcvbn-ts/language-common',
  ) as typeof import('@zxcvbn-ts/language-common');
  return new Set(dictionary['passwords-common'].filter((password) => password.length >= MIN_LENGTH));
}

/** The list of common passwords leaves out repeats and runs, such as `abababab`, so they are checked here. */
function isCommon(password: string): boolean {
  const lower = password.toLowerCase();
  const runs = ['01234567890123456789', '09876543210987654321', 'abcdefghijklmnopqrstuvwxyz'];
  if (/^(.{1,4})\1{1,7}$/u.test(lower) || runs.some((run) => run.includes(lower))) return true;
  return (commonPasswords ??= loadCommonPasswords()).has(lower);
}

/** Spaces count, so nothing is trimmed. */
export function passwordRule(password: string): string | Refusal {
  if (isLongerThan(password, MAX_LENGTH)) return new Refusal(inputMessages.tooLong(MAX_LENGTH));
  if (!isStorable(password)) return new Refusal(inputMessages.unusableCharacters);
  if (!isLongerThan(password.normalize('NFC'), MIN_LENGTH - 1)) {
    return new Refusal(userMessages.passwordTooShort(MIN_LENGTH), UserErrorCode.WEAK_PASSWORD);
  }
  return isCommon(password) ? new Refusal(userMessages.passwordTooCommon, UserErrorCode.WEAK_PASSWORD) : password;
}
