import { and, eq, gt, gte, isNull, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireHeld, requireUser } from '../../kernel/permissions.js';
import { rightsOn } from '../../kernel/rights.js';
import { DAY } from '../../platform/clock.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { accept, acceptId, chain, instant, optional, Refusal, type Maybe } from '../../platform/validation.js';
import type { AccessDependencies } from '../access/access-dependencies.js';
import { nameRule, permissionsRule } from '../access/access-rules.js';
import type { User } from '../users/user.js';
import { apiKeyMessages } from './api-keys.messages.js';
import { apiKeys, type ApiKey } from './api-keys.table.js';

export const API_KEY_PREFIX = 'rck_';
export const DEFAULT_LIFETIME_DAYS = 365;

export interface ApiKeyInput {
  name: string;
  permissions: string[];
  expiresAt?: Maybe<string>;
}

export class ApiKeysService {
  constructor(private readonly deps: Omit<AccessDependencies, 'guard'> & { database: Database }) {}

  async create(actor: Actor, input: ApiKeyInput): Promise<{ apiKey: ApiKey; secret: string }> {
    authorize(actor, 'access:manage');
    // A key that could make keys would never really expire.
    const creatorId = requireUser(actor).id;
    const { database, audit, clock } = this.deps;
    const createdAt = instantAt(clock());
    const future = chain(instant, (time: Instant) =>
      time > createdAt ? time : new Refusal(inputMessages.notInFuture),
    );
    const fields = accept({
      name: nameRule(input.name),
      permissions: permissionsRule(input.permissions),
      expiresAt: optional(future)(input.expiresAt) ?? instantAt(clock() + DEFAULT_LIFETIME_DAYS * DAY),
    });
    requireHeld(actor, rightsOn(null, fields.permissions));

    const secret = API_KEY_PREFIX + randomToken();
    const identity = { id: uuidv7(), hash: hashToken(secret), prefix: secret.slice(0, 10) };
    const apiKey = { ...identity, ...fields, creatorId, createdAt, revokedAt: null };
    await database.transaction(async (tx) => {
      await tx.insert(apiKeys).values(apiKey);
      await audit.record(tx, actor, 'API_KEY_CREATED', apiKey.id, { permissions: fields.permissions.join(' ') });
    });
    return { apiKey, secret };
  }

  async revoke(actor: Actor, rawId: string): Promise<ApiKey> {
    authorize(actor, 'access:manage');
    const { database } = this.deps;
    const isKey = eq(apiKeys.id, acceptId(rawId));
    return database.transaction(async (tx) => {
      const [apiKey] = await tx.select().from(apiKeys).where(isKey).for('update');
      if (!apiKey) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', apiKeyMessages.apiKeyNotFound);
      requireHeld(actor, rightsOn(null, apiKey.permissions));
      return apiKey.revokedAt === null ? onlyRow(await this.revokeAll(tx, actor, isKey)) : apiKey;
    });
  }

  async removeAddedSince(tx: Transaction, actor: Actor, user: User, since: Instant): Promise<void> {
    await this.revokeAll(tx, actor, and(eq(apiKeys.creatorId, user.id), gte(apiKeys.createdAt, since)));
  }

  list(actor: Actor, request: PageRequest): Promise<Page<ApiKey>> {
    authorize(actor, 'access:read');
    return pageOfTable(this.deps.database.orm, apiKeys, request, { ordering: byAge('keys', apiKeys, 'newest') });
  }

  /** Null unless the secret is that of a key which is neither revoked nor expired. */
  async find(secret: string): Promise<ApiKey | null> {
    const { database, clock } = this.deps;
    const [apiKey] = await database.orm
      .select()
      .from(apiKeys)
      .where(
        and(eq(apiKeys.hash, hashToken(secret)), isNull(apiKeys.revokedAt), gt(apiKeys.expiresAt, instantAt(clock()))),
      );
    return apiKey ?? null;
  }

  async personalData(userId: string): Promise<object> {
    const { id, name, createdAt } = apiKeys;
    const made = this.deps.database.orm
      .select({ id, name, createdAt })
      .from(apiKeys)
      .where(eq(apiKeys.creatorId, userId));
    return { createdApiKeys: await made };
  }

  private async revokeAll(tx: Transaction, actor: Actor, which: SQL | undefined): Promise<ApiKey[]> {
    const { accessChanges, audit, clock } = this.deps;
    const revoked = await tx
      .update(apiKeys)
      .set({ revokedAt: instantAt(clock()) })
      .where(and(which, isNull(apiKeys.revokedAt)))
      .returning();
    const ids = revoked.map(({ id }) => id);
    await accessChanges.record(tx, ids);
    await audit.record(tx, actor, 'API_KEY_REVOKED', ids);
    return revoked;
  }
}
