import { and, eq, lt, sql, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { addressKey, type Actor } from '../../kernel/actor.js';
import { DAY, SECOND } from '../../platform/clock.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { ApiError } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { accept, problemsIn } from '../../platform/validation.js';
import { checkFields, DEFAULT_FIELDS } from '../applications/application-rules.js';
import type { ApplicationStore } from '../applications/application-store.js';
import { ApplicationOrigin, applications, IdTokenAlgorithm } from '../applications/applications.table.js';
import { grantTypesOf } from './grant-types.js';
import { OAuthError } from './issuer.js';
import { REGISTRATIONS_FROM_ADDRESS, type OpenIdSettings } from './openid.declarations.js';
import { openIdMessages } from './openid.messages.js';
import { consents } from './openid.table.js';

export const MAX_UNUSED = 10_000;
const KEPT_UNUSED = 7 * DAY;

/** RFC 7591 has a server ignore what it does not know, and answer with what it has made of the rest. */
const metadata = z.object({
  client_name: z.string().nullish(),
  redirect_uris: z.array(z.string()).min(1),
  token_endpoint_auth_method: z.enum(['none', 'client_secret_basic', 'client_secret_post']).nullish(),
  id_token_signed_response_alg: z.enum(IdTokenAlgorithm).nullish(),
});

const isUnused = and(
  eq(applications.origin, ApplicationOrigin.SELF_REGISTERED),
  sql`not exists (select from ${consents} where ${consents.applicationId} = ${applications.id})`,
) as SQL;

function refusal(field: string, reason: string): OAuthError {
  const code = field.startsWith('redirect_uris') ? 'invalid_redirect_uri' : 'invalid_client_metadata';
  return new OAuthError(400, code, `${field || 'The body'}: ${reason}`);
}

interface Dependencies extends Pick<Platform<OpenIdSettings>, 'database' | 'settings' | 'clock' | 'rateLimits'> {
  applicationStore: ApplicationStore;
}

/**
 * Lets a client register without an administrator, as MCP clients do. Such an application gets the code flow alone, and
 * no URL that Rollcall would call, or send a browser to without asking.
 */
export class Registrations {
  constructor(private readonly deps: Dependencies) {}

  async register(actor: Actor, body: unknown): Promise<object> {
    const { database, settings, rateLimits, applicationStore } = this.deps;
    const { data, error } = metadata.safeParse(body);
    if (!data) throw refusal(error.issues[0]?.path.join('.') ?? '', error.issues[0]?.message ?? '');
    const method = data.token_endpoint_auth_method ?? 'client_secret_basic';
    const patch = {
      name: data.client_name ?? (URL.parse(data.redirect_uris[0] ?? '')?.hostname || 'Application'),
      redirectUris: data.redirect_uris,
      idTokenAlgorithm: data.id_token_signed_response_alg,
      hasDeviceFlow: false,
    };
    const checked = checkFields(settings, DEFAULT_FIELDS, patch, method === 'none');
    const [problem] = problemsIn({ redirect_uris: checked.redirectUris, client_name: checked.name });
    if (problem) throw refusal(problem.field ?? '', problem.text.en);

    await rateLimits.count(REGISTRATIONS_FROM_ADDRESS, addressKey(actor));
    if ((await database.orm.$count(applications, isUnused)) >= MAX_UNUSED)
      throw new ApiError('UNAVAILABLE', openIdMessages.tooManyRegistrations);
    const { application, secret } = await applicationStore.add(
      actor,
      ApplicationOrigin.SELF_REGISTERED,
      accept(checked),
      method === 'none',
    );
    return {
      client_id: application.id,
      client_id_issued_at: Math.floor(Date.parse(application.createdAt) / SECOND),
      ...(secret !== null && { client_secret: secret, client_secret_expires_at: 0 }),
      client_name: application.name,
      redirect_uris: application.redirectUris,
      token_endpoint_auth_method: method,
      id_token_signed_response_alg: application.idTokenAlgorithm,
      grant_types: grantTypesOf(application),
      response_types: ['code'],
    };
  }

  removeExpired(): Promise<void> {
    const { database, clock } = this.deps;
    const isOld = lt(applications.createdAt, instantAt(clock() - KEPT_UNUSED));
    return deleteInBatches(database, applications, and(isOld, isUnused) as SQL);
  }
}
