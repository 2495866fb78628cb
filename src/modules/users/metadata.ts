import { isObject } from '../../platform/json-object.js';
import type { Message } from '../../platform/messages/message.js';
import { chain, isStorable, Refusal } from '../../platform/validation.js';
import { metadataMessages } from './metadata.messages.js';

/** For each of a user's two objects. Every change of the user carries both, and an access token may carry one. */
export const METADATA_LIMITS = { bytes: 4096, depth: 8, values: 200 } as const;

export const METADATA_RULE = `An object of at most ${METADATA_LIMITS.bytes} bytes, ${METADATA_LIMITS.depth} levels and ${METADATA_LIMITS.values} values.`;

export const METADATA_FIELDS = ['userMetadata', 'appMetadata'] as const;

export type MetadataField = (typeof METADATA_FIELDS)[number];

export type Metadata = Readonly<Record<string, unknown>>;

export const NO_METADATA: Metadata = Object.freeze({});

/** PostgreSQL writes a number out with all its zeros. */
const SMALLEST_NUMBER = 1e-30;

/** A larger number may already have been rounded on its way here. */
function isInRange(number: number): boolean {
  return number === 0 || (Math.abs(number) >= SMALLEST_NUMBER && Math.abs(number) <= Number.MAX_SAFE_INTEGER);
}

function faultIn(value: unknown, depth: number): Message | undefined {
  if (typeof value === 'string') return isStorable(value) ? undefined : metadataMessages.unusableText;
  if (typeof value === 'number') return isInRange(value) ? undefined : metadataMessages.numberOutOfRange;
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth > METADATA_LIMITS.depth) return metadataMessages.tooDeep(METADATA_LIMITS.depth);
  for (const [key, inner] of Object.entries(value)) {
    // It would alter the prototype of any object that a reader copies the metadata into.
    if (key === '__proto__') return metadataMessages.reservedKey;
    const fault = faultIn(key, depth) ?? faultIn(inner, depth + 1);
    if (fault) return fault;
  }
  return undefined;
}

function wellFormed(raw: unknown): Metadata | Refusal {
  if (!isObject(raw)) return new Refusal(metadataMessages.notAnObject);
  const fault = faultIn(raw, 1);
  return fault ? new Refusal(fault) : raw;
}

function valuesIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((count: number, inner) => count + 1 + valuesIn(inner), 0);
}

/** Returns a copy that is just as PostgreSQL will give it back, so that the two compare as equal. */
function withinLimits(metadata: Metadata): Metadata | Refusal {
  const { bytes, values } = METADATA_LIMITS;
  const json = JSON.stringify(metadata);
  if (Buffer.byteLength(json) > bytes) return new Refusal(metadataMessages.tooLarge(bytes));
  const copy = JSON.parse(json) as Metadata;
  return valuesIn(copy) > values ? new Refusal(metadataMessages.tooManyValues(values)) : copy;
}

/** A whole object. Null stands for the empty one. */
export function metadataRule(raw: unknown): Metadata | Refusal {
  return raw == null ? NO_METADATA : chain(wellFormed, withinLimits)(raw);
}

/** RFC 7396. A member is undefined where a literal in the query names a variable that was not sent. */
function merged(target: unknown, patch: Metadata): Metadata {
  const members = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) members.delete(key);
    else if (value !== undefined) members.set(key, isObject(value) ? merged(members.get(key), value) : value);
  }
  return Object.fromEntries(members);
}

/** The object after a merge patch. Without a patch it stays, and null empties it. */
export function patchedMetadata(current: Metadata, patch: unknown): Metadata | Refusal {
  if (patch === undefined) return current;
  return patch === null ? NO_METADATA : chain(wellFormed, (valid) => withinLimits(merged(current, valid)))(patch);
}
