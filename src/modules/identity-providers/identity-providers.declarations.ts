import { z } from 'zod';
import { permission } from '../../kernel/permissions.js';
import type { RateLimit } from '../../platform/rate-limits.js';
import { onOrOff, parsed } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';
import { IdentityProviderKind } from './provider-kinds.js';

export const MANAGE_PROVIDERS = permission('providers:manage', 'Managing identity providers');

const declaredProviders = z.array(
  z.strictObject({
    slug: z.string(),
    name: z.string(),
    kind: z.string().toUpperCase().pipe(z.enum(IdentityProviderKind)),
    issuer: z.string().nullish(),
    clientId: z.string(),
    clientSecret: z.string().nullish(),
    teamId: z.string().nullish(),
    keyId: z.string().nullish(),
    emailDomains: z.array(z.string()).nullish(),
    isEnabled: z.boolean().nullish(),
  }),
);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const providerSettings = {
  IDENTITY_PROVIDERS: parsed('JSON, such as [{"slug": "google", …}]', parseJson)
    .transform((json, context) => {
      const { data, error } = declaredProviders.safeParse(json);
      for (const { path, message } of error?.issues ?? []) {
        const [entry, field] = path;
        const place = typeof entry === 'number' ? `entry ${entry + 1}` : 'list';
        context.addIssue(`has a mistake in its ${place}${field ? `, at ${String(field)}` : ''}: ${message}`);
      }
      return data ?? z.NEVER;
    })
    .prefault('[]'),
  PROVIDER_ALLOW_PRIVATE: onOrOff.prefault('false'),
};

export type ProviderSettings = SettingsOf<typeof providerSettings>;

export const PROVIDER_VISITS_FROM_ADDRESS: RateLimit = { name: 'providerVisitsFromAddress', tries: 600, minutes: 15 };

export const providerAuditActions = {
  IDENTITY_PROVIDER_CREATED: 'An identity provider was added.',
  IDENTITY_PROVIDER_UPDATED: 'An identity provider was changed. The details name the fields.',
  IDENTITY_PROVIDER_DELETED: 'An identity provider was deleted, with its identities.',
  IDENTITY_LINKED: "An account at an identity provider became one of a user's ways to log in.",
  IDENTITY_UNLINKED: 'A user lost an identity.',
};

export type ProviderAudit = AuditService<keyof typeof providerAuditActions>;
