import { type Metadata, METADATA_FIELDS, type MetadataField, NO_METADATA } from '../metadata.js';
import type { User } from '../user.js';

/**
 * A user as the log stores it. The metadata is JSON text, since thousands of changes are held in memory, and parsed
 * it can be eight times as large. An empty object is left out, as in the changes of release 0.1.0.
 */
export type LoggedUser = Omit<User, MetadataField> & Partial<Record<MetadataField, string>>;

function textOf(metadata: Metadata): string | undefined {
  return Object.keys(metadata).length === 0 ? undefined : JSON.stringify(metadata);
}

export function asLogged(user: User): LoggedUser {
  return { ...user, userMetadata: textOf(user.userMetadata), appMetadata: textOf(user.appMetadata) };
}

/** The text is parsed each time that it is read, and the result is not kept. */
export function withMetadata(logged: LoggedUser): User {
  const user = { ...logged, userMetadata: NO_METADATA, appMetadata: NO_METADATA };
  for (const field of METADATA_FIELDS) {
    const text = logged[field];
    if (text !== undefined) Object.defineProperty(user, field, { get: (): unknown => JSON.parse(text) });
  }
  return user;
}
