import { joined, untranslated, type Message } from './messages/message.js';

export type ApiErrorCode =
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'BAD_USER_INPUT'
  | 'RATE_LIMITED'
  | 'LIMIT_EXCEEDED'
  | 'CURSOR_EXPIRED'
  | 'UNAVAILABLE'
  | 'NOT_FOUND'
  | 'UNSUPPORTED_MEDIA_TYPE';

export enum UserErrorCode {
  INVALID = 'INVALID',
  TAKEN = 'TAKEN',
  NOT_FOUND = 'NOT_FOUND',
  VERSION_CONFLICT = 'VERSION_CONFLICT',
  WEAK_PASSWORD = 'WEAK_PASSWORD',
  INVALID_CREDENTIALS = 'INVALID_CREDENTIALS',
  INVALID_TOKEN = 'INVALID_TOKEN',
  COUNTRY_NOT_ALLOWED = 'COUNTRY_NOT_ALLOWED',
  SECOND_FACTOR_REQUIRED = 'SECOND_FACTOR_REQUIRED',
  LAST_ADMINISTRATOR = 'LAST_ADMINISTRATOR',
  EMAIL_NOT_VERIFIED = 'EMAIL_NOT_VERIFIED',
  LAST_LOGIN_METHOD = 'LAST_LOGIN_METHOD',
}

/** Something that the caller can correct. */
export interface Problem {
  code: UserErrorCode;
  field: string | null;
  text: Message;
}

/** An error that is safe to show to the caller. Any other is masked. */
export class ApiError extends Error {
  constructor(
    readonly code: ApiErrorCode,
    readonly text: Message,
    readonly details: Readonly<Record<string, unknown>> = {},
  ) {
    super(code);
  }
}

/** Becomes a mutation's `userErrors`, or a query's BAD_USER_INPUT. */
export class InputError extends ApiError {
  constructor(readonly problems: readonly Problem[]) {
    const lines = problems.map(({ field, text }) =>
      field === null ? text : joined([untranslated(field), text], ': '),
    );
    super('BAD_USER_INPUT', joined(lines));
  }

  static of(code: UserErrorCode, field: string | null, text: Message): InputError {
    return new InputError([{ code, field, text }]);
  }
}

/** A failure that the operator can fix. The message names the remedy, and is printed without a stack. */
export class SetupError extends Error {}

/** The code of a Node system error or of a PostgreSQL error. */
export function errorCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error && typeof error.code === 'string'
    ? error.code
    : undefined;
}
