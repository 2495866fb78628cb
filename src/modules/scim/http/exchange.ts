import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../../kernel/actor.js';
import { isObject, type JsonObject } from '../../../platform/json-object.js';
import { ScimError } from '../protocol/scim-error.js';
import type { Preconditions } from '../protocol/versions.js';
import { scimMessages } from '../scim.messages.js';

export interface ScimRequest {
  actor: Actor;
  /** The URL of /scim/v2. */
  base: string;
  parameters: JsonObject;
  preconditions: Preconditions;
  body: () => JsonObject;
}

export interface Answer {
  status: number;
  headers?: Readonly<Record<string, string>>;
  body?: object;
}

/** What a path does for each HTTP method. */
export type Endpoint = Partial<Record<string, (request: ScimRequest) => Answer | Promise<Answer>>>;

const JSON_TYPE = /^application\/(scim\+)?json\s*(;|$)/i;

/** The parser's own message is not passed on, since it quotes the body, which may hold a password. */
function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

export function readBody({ body, headers }: FastifyRequest): JsonObject {
  const isThere = Buffer.isBuffer(body);
  if (isThere && !JSON_TYPE.test(headers['content-type'] ?? '')) throw new ScimError(415, scimMessages.wrongMediaType);
  const parsed = isThere ? parseJson(body) : undefined;
  if (!isObject(parsed)) throw new ScimError(400, scimMessages.malformedBody, 'invalidSyntax');
  return parsed;
}
