export interface GraphQLError {
  message: string;
  path?: readonly (string | number)[];
  extensions?: Record<string, unknown>;
}

/** An answer as the server sent it. */
export interface Result<Data = unknown> {
  data?: Data | null;
  errors?: readonly GraphQLError[];
}

/** The codes of the server's top-level errors. UNREACHABLE is the client's own, for when no answer came. */
export type ErrorCode =
  | 'UNREACHABLE'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'BAD_USER_INPUT'
  | 'RATE_LIMITED'
  | 'LIMIT_EXCEEDED'
  | 'CURSOR_EXPIRED'
  | 'UNAVAILABLE'
  | 'INTERNAL_SERVER_ERROR'
  | 'NOT_FOUND'
  | 'UNSUPPORTED_MEDIA_TYPE'
  | (string & {});

const PASSING: readonly ErrorCode[] = ['UNREACHABLE', 'UNAVAILABLE', 'RATE_LIMITED', 'INTERNAL_SERVER_ERROR'];

/** What a call throws. A mistake in a mutation's input is not thrown: it is in the payload's `userErrors`. */
export class RollcallError extends Error {
  override readonly name = 'RollcallError';
  readonly code: ErrorCode;
  /** Such as `retryAfter` or `permission`. */
  readonly extensions: Record<string, unknown>;

  constructor(
    readonly errors: readonly GraphQLError[],
    options?: ErrorOptions,
  ) {
    super(errors.map(({ message }) => message).join('\n'), options);
    this.extensions = errors[0]?.extensions ?? {};
    this.code = typeof this.extensions.code === 'string' ? this.extensions.code : 'INTERNAL_SERVER_ERROR';
  }

  /** Whether the same call may work later. */
  get isPassing(): boolean {
    return PASSING.includes(this.code);
  }
}

export function errorOf(code: ErrorCode, message: string, cause?: unknown): RollcallError {
  return new RollcallError([{ message, extensions: { code } }], { cause });
}

export function unreachable(url: string, reason: string, cause?: unknown): RollcallError {
  const error = { message: `Cannot reach ${url} (${reason}).`, extensions: { code: 'UNREACHABLE', reason } };
  return new RollcallError([error], { cause });
}

export function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof RollcallError && error.code === code;
}

export function dataOf<Data>({ data, errors }: Result<Data>): Data {
  if (errors?.length) throw new RollcallError(errors);
  return data as Data;
}
