import { z } from 'zod';
import type { RateLimit } from '../../platform/rate-limits.js';
import { duration, listOf, wholeNumber } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
import type { AuditService } from '../audit/audit.service.js';
export const TOKEN_CLAIMS = ['email', 'roles', 'groups', 'appMetadata'] as const;

export type TokenClaim = (typeof TOKEN_CLAIMS)[number];

export const sessionSettings = {
  ACCESS_TOKEN_LIFETIME: duration.prefault('15m'),
  REFRESH_TOKEN_LIFETIME: duration.prefault('30d'),
  TOKEN_ISSUER: z.string().prefault('rollcall'),
  TOKEN_AUDIENCE: listOf('names or URLs', (name) => name).refine(
    (names) => Buffer.byteLength(JSON.stringify(names)) <= 500,
    'must be at most 500 bytes in all',
  ),
  TOKEN_CLAIMS: listOf(TOKEN_CLAIMS.join(', '), (name) =>
    TOKEN_CLAIMS.find((claim) => claim.toLowerCase() === name.toLowerCase()),
  ),
  SESSIONS_PER_USER: wholeNumber(1, 1_000_000).prefault('200'),
};

export type SessionSettings = SettingsOf<typeof sessionSettings>;

export const REFRESHES_OF_SESSION: RateLimit = { name: 'refreshesOfSession', tries: 300, minutes: 15 };

export const sessionAuditActions = {
  LOGGED_OUT: 'A user logged out.',
  SESSIONS_ENDED: "One or all of a user's sessions were ended.",
  REFRESH_TOKEN_REUSED: 'A used refresh token came back, and its session was ended.',
  SIGNING_KEY_ROTATED: 'A new key for signing tokens was made.',
};

export type SessionAudit = AuditService<keyof typeof sessionAuditActions>;
