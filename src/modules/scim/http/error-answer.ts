import { errorCode, InputError, UserErrorCode } from '../../../platform/errors.js';
import type { Language } from '../../../platform/messages/languages.js';
import type { Platform } from '../../../platform/platform.js';
import { describeThrown } from '../../../platform/public-error.js';
import { ScimError, type ScimType } from '../protocol/scim-error.js';
import { SCIM_LIMITS } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import type { Answer } from './exchange.js';

const STATUSES: Record<string, number> = { FORBIDDEN: 403, RATE_LIMITED: 429, UNAVAILABLE: 503 };

/** A service's refusal in SCIM's terms. */
export function fromInputError(
  { problems }: InputError,
  attributeOfField: Readonly<Record<string, string>>,
): ScimError {
  const { text } = new InputError(
    problems.map(({ field, ...problem }) => ({ ...problem, field: field && (attributeOfField[field] ?? field) })),
  );
  const areAll = (expected: UserErrorCode): boolean => problems.every(({ code }) => code === expected);
  if (areAll(UserErrorCode.NOT_FOUND) && problems[0]?.field === 'id') return new ScimError(404, text);
  if (areAll(UserErrorCode.TAKEN)) return new ScimError(409, text, 'uniqueness');
  return new ScimError(400, text, areAll(UserErrorCode.LAST_ADMINISTRATOR) ? 'mutability' : 'invalidValue');
}

/** Fastify reads the body, and refuses some requests before a handler runs. */
function fromFastify(thrown: unknown): ScimError | undefined {
  const code = errorCode(thrown);
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE')
    return new ScimError(413, scimMessages.bodyTooLarge(SCIM_LIMITS.bodyBytes));
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') return new ScimError(415, scimMessages.wrongMediaType);
  return code?.startsWith('FST_ERR_CTP_') ? new ScimError(400, scimMessages.malformedBody, 'invalidSyntax') : undefined;
}

function answer(status: number, detail: string, headers: Answer['headers'], scimType?: ScimType): Answer {
  const schemas = ['urn:ietf:params:scim:api:messages:2.0:Error'];
  return { status, headers, body: { schemas, status: String(status), scimType, detail } };
}

/** The error of RFC 7644, section 3.12, for anything thrown. */
export function errorAnswer(
  thrown: unknown,
  requestId: string,
  language: Language,
  { log, metrics }: Pick<Platform, 'log' | 'metrics'>,
): Answer {
  const own = thrown instanceof ScimError ? thrown : fromFastify(thrown);
  if (own) return answer(own.status, own.text[language], own.headers, own.scimType);

  const { message, extensions } = describeThrown(thrown, { actor: { requestId }, language }, log);
  const { code, retryAfter } = extensions;
  metrics.errors.inc({ code });
  return answer(
    STATUSES[code] ?? 500,
    message,
    typeof retryAfter === 'number' ? { 'retry-after': String(retryAfter) } : {},
  );
}
