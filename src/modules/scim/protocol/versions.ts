import { createHash } from 'node:crypto';
import { scimMessages } from '../scim.messages.js';
import { ScimError } from './scim-error.js';

/** The headers If-Match and If-None-Match. */
export interface Preconditions {
  ifMatch?: string;
  ifNoneMatch?: string;
}

/** A weak ETag that changes with any of these. */
export function versionOf(...parts: unknown[]): string {
  return `W/"${createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 24)}"`;
}

/** SCIM compares weakly, in If-Match too. */
export function namesVersion(header: string | undefined, version: string): boolean {
  const tags = header?.split(',').map((tag) => tag.trim()) ?? [];
  return tags.some((tag) => tag === '*' || tag === version || `W/${tag}` === version);
}

/** For a write, call it while the resource is locked. */
export function requireVersion({ ifMatch, ifNoneMatch }: Preconditions, version: string): void {
  if ((ifMatch !== undefined && !namesVersion(ifMatch, version)) || namesVersion(ifNoneMatch, version))
    throw new ScimError(412, scimMessages.versionChanged);
}
