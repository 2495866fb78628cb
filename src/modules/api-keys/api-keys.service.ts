import { and, eq, gt, gte, isNull, type SQL } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor, Authenticated } from '../../kernel/actor.js';
import { authorize, requireHeld, requireUser } from '../../kernel/permissions.js';
import { Rights, rightsOn } from '../../kernel/rights.js';
import { DAY } from '../../platform/clock.js';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { type Instant, instantAt } from '../../platform/instant.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { byAge } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { pageOfTable, type PageRequest } from '../../platform/paging/paginate.js';
import type { Platform } from '../../platform/platform.js';
import { hashToken, randomToken } from '../../platform/secrets.js';
import { accept, acceptId, chain, instant, type Maybe, optional, Refusal } from '../../platform/validation.js';
import type { AccessChanges } from '../access/access-changes.js';
import { nameRule, permissionsRule } from '../access/access-rules.js';
import { MANAGE_ACCESS, READ_ACCESS } from '../access/access.declarations.js';
import type { Authentication, BearerKind } from '../access/authenticator.js';
import { rightsIfActive } from '../access/held-rights.js';
import type { AddressProof, UserErasure, UserObserver, UserReclaim, UserWrite } from '../users/user-observer.js';
import { isActive } from '../users/user.js';
import type { ApiKeyAudit } from './api-keys.declarations.js';
import { apiKeyMessages } from './api-keys.messages.js';
import { type ApiKey, apiKeys } from './api-keys.table.js';

const API_KEY_PREFIX = 'rck_';
export const DEFAULT_LIFETIME_DAYS = 365;

export interface ApiKeyInput {
  name: string;
  permissions: string[];
  expiresAt?: Maybe<string>;
  isTiedToCreator?: Maybe<boolean>;
}

interface Dependencies extends Pick<Platform, 'database' | 'clock'> {
  accessChanges: AccessChanges;
  audit: ApiKeyAudit;
}

/** Null if the key is tied to a user who is not active. */
async function presentRights(
  db: Queryable,
  { permissions, creatorId, isTiedToCreator }: ApiKey,
): Promise<Rights | null> {
  const own = new Rights(rightsOn(null, permissions));
  if (!isTiedToCreator) return own;
  const limit = creatorId === null ? null : await rightsIfActive(db, creatorId);
  return limit && own.within(limit);
}

export class ApiKeysService implements UserObserver, BearerKind {
  constructor(private readonly deps: Dependencies) {}

  async create(actor: Actor, input: ApiKeyInput): Promise<{ apiKey: ApiKey; secret: string }> {
    authorize(actor, MANAGE_ACCESS);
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
      isTiedToCreator: input.isTiedToCreator ?? false,
    });
    requireHeld(actor, rightsOn(null, fields.permissions));

    const secret = API_KEY_PREFIX + randomToken();
    const identity = { id: uuidv7(), hash: hashToken(secret), prefix: secret.slice(0, 10) };
    const apiKey = { ...identity, ...fields, creatorId, createdAt, revokedAt: null };
    await database.transaction(async (tx) => {
      await tx.insert(apiKeys).values(apiKey);
      await audit.record(tx, actor, 'API_KEY_CREATED', apiKey.id, {
        permissions: fields.permissions.join(' '),
        ...(fields.isTiedToCreator && { isTiedToCreator: 'true' }),
      });
    });
    return { apiKey, secret };
  }

  async revoke(actor: Actor, rawId: string): Promise<ApiKey> {
    authorize(actor, MANAGE_ACCESS);
    const { database } = this.deps;
    const isKey = eq(apiKeys.id, acceptId(rawId));
    return database.transaction(async (tx) => {
      const [apiKey] = await tx.select().from(apiKeys).where(isKey).for('update');
      if (!apiKey) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', apiKeyMessages.apiKeyNotFound);
      requireHeld(actor, rightsOn(null, apiKey.permissions));
      return apiKey.revokedAt === null ? onlyRow(await this.revokeAll(tx, actor, isKey)) : apiKey;
    });
  }

  /** Instances remember a tied key until its creator's access changes, and a creator may have no session to end. */
  async userChanged(tx: Transaction, { before, after }: UserWrite): Promise<void> {
    if (isActive(before) && !isActive(after)) await this.deps.accessChanges.record(tx, [after.id]);
  }

  async userErasing(tx: Transaction, { actor, user }: UserErasure): Promise<void> {
    await this.revokeAll(tx, actor, and(eq(apiKeys.creatorId, user.id), eq(apiKeys.isTiedToCreator, true)));
  }

  async userReclaimed(tx: Transaction, { actor, user, since }: UserReclaim): Promise<void> {
    await this.revokeAll(tx, actor, and(eq(apiKeys.creatorId, user.id), gte(apiKeys.createdAt, since)));
  }

  async addressProved(tx: Transaction, { actor, user }: AddressProof): Promise<void> {
    await this.revokeAll(tx, actor, eq(apiKeys.creatorId, user.id));
  }

  list(actor: Actor, request: PageRequest): Promise<Page<ApiKey>> {
    authorize(actor, READ_ACCESS);
    return pageOfTable(this.deps.database.orm, apiKeys, request, { ordering: byAge('keys', apiKeys, 'newest') });
  }

  recognises(token: string): boolean {
    return token.startsWith(API_KEY_PREFIX);
  }

  lookUp(secret: string): Promise<Authentication | null> {
    return this.authenticate(this.deps.database.orm, eq(apiKeys.hash, hashToken(secret)));
  }

  async identityOf(db: Queryable, id: string): Promise<Authenticated | null> {
    return (await this.authenticate(db, eq(apiKeys.id, id)))?.identity ?? null;
  }

  async personalData(userId: string): Promise<object> {
    const { id, name, createdAt } = apiKeys;
    const made = this.deps.database.orm
      .select({ id, name, createdAt })
      .from(apiKeys)
      .where(eq(apiKeys.creatorId, userId));
    return { createdApiKeys: await made };
  }

  private async authenticate(db: Queryable, isKey: SQL): Promise<Authentication | null> {
    const isLive = and(isNull(apiKeys.revokedAt), gt(apiKeys.expiresAt, instantAt(this.deps.clock())));
    const [apiKey] = await db.select().from(apiKeys).where(and(isKey, isLive));
    if (!apiKey) return null;
    const { id, creatorId, isTiedToCreator, expiresAt } = apiKey;
    const rights = await presentRights(db, apiKey);
    if (!rights) return null;
    return { identity: { kind: 'apiKey', id, creatorId, isTiedToCreator, rights }, expiresAt: Date.parse(expiresAt) };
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
