import { errorOf } from '../errors.js';
import type { ChangeType } from '../operations.generated.js';
import type { Change } from '../streams/changes.js';

/** In seconds. A request that someone has recorded is good for no longer than this. */
const TOLERANCE = 5 * 60;

type Dotted<Type> = Type extends `${infer Subject}_${infer Verb}` ? Lowercase<`${Subject}.${Verb}`> : never;

interface Message<Type, Data> {
  /** The same on every attempt. Skip the ids that you have handled. */
  id: string;
  type: Type;
  timestamp: string;
  data: Data;
}

type About<Types extends string, Name> = Message<
  Extract<Dotted<ChangeType>, Types>,
  Omit<Extract<Change, { __typename: Name }>, '__typename' | 'type'>
>;

/** Tell its kind by `type`. A later release may send further types. */
export type WebhookMessage =
  | About<`user.${string}`, 'UserChange'>
  | About<`session.${string}`, 'SessionChange'>
  | About<`credential.${string}`, 'CredentialChange'>
  | About<`group.${string}`, 'GroupChange'>
  | About<`member.${string}`, 'MembershipChange'>
  | About<'role.created' | 'role.updated' | 'role.deleted', 'RoleChange'>
  | About<'role.granted' | 'role.revoked', 'GrantChange'>
  | Message<'webhook.test', { webhookId: string }>;

export interface WebhookRequest {
  /** Of a Fetch request, or of Node's. */
  headers: { get(name: string): string | null } | Record<string, string | string[] | undefined>;
  /** As it arrived, and not parsed. */
  body: string | Uint8Array;
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

async function isSigned(secret: Uint8Array<ArrayBuffer>, signatures: string, text: string): Promise<boolean> {
  const key = await crypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: 'SHA-256' }, false, ['verify']);
  const signed = new TextEncoder().encode(text);
  // There are several while a secret is being replaced. The bound keeps a long header from costing much.
  for (const [version, signature = ''] of signatures.split(' ', 10).map((entry) => entry.split(',')))
    if (version === 'v1' && (await crypto.subtle.verify('HMAC', key, bytesOf(signature), signed))) return true;
  return false;
}

/** The request's messages: one, or those of a batch. Throws UNAUTHENTICATED unless Rollcall has just signed it. */
export async function verifyWebhook(secret: string, { headers, body }: WebhookRequest): Promise<WebhookMessage[]> {
  const key = bytesOf(/^(?:whsec_)?(.*)$/.exec(typeof secret === 'string' ? secret : '')?.[1] ?? '');
  if (key.length === 0) throw new TypeError("Give the webhook's secret, which starts with whsec_.");
  if (typeof body !== 'string' && !ArrayBuffer.isView(body))
    throw new TypeError('Give the body as it arrived, as text or bytes. Parsed JSON cannot be verified.');

  const [id, timestamp, signatures] = ['id', 'timestamp', 'signature'].map((part) => {
    const name = `webhook-${part}`;
    const value = typeof headers.get === 'function' ? headers.get(name) : (headers as Record<string, unknown>)[name];
    if (typeof value !== 'string') throw errorOf('UNAUTHENTICATED', `The header ${name} is missing.`);
    return value;
  }) as [string, string, string];
  const text = typeof body === 'string' ? body : new TextDecoder().decode(body);

  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE))
    throw errorOf('UNAUTHENTICATED', "The message's time is more than five minutes off. Check both clocks.");
  if (!(await isSigned(key, signatures, `${id}.${timestamp}.${text}`)))
    throw errorOf('UNAUTHENTICATED', 'The signature does not match. Check the secret, and that the body is unaltered.');

  const message = JSON.parse(text) as WebhookMessage | Message<'batch', WebhookMessage[]>;
  return message.type === 'batch' ? message.data : [{ ...message, id }];
}
