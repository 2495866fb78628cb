const MAX_CURSOR_LENGTH = 8192;

/** An opaque cursor. `scope` names the list and its ordering, so that a cursor from elsewhere is recognised. */
export function encodeCursor(scope: string, values: readonly unknown[]): string {
  return Buffer.from(JSON.stringify([scope, ...values])).toString('base64url');
}

/** The values of a cursor of this scope, or null. They are the caller's input, and still need checking. */
export function decodeCursor(scope: string, cursor: string): unknown[] | null {
  if (cursor.length > MAX_CURSOR_LENGTH || !/^[\w-]+$/.test(cursor)) return null;
  try {
    const decoded: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(decoded) && decoded[0] === scope ? decoded.slice(1) : null;
  } catch {
    return null;
  }
}
