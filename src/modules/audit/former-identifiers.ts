import { and, desc, eq, inArray, lt, ne, sql } from 'drizzle-orm';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { exactSpellingFirst, fieldOf, holdsIdentifier, IDENTIFIERS, isIdentifiedBy } from '../users/identifiers.js';
import type { UserObserver, UserWrite } from '../users/user-observer.js';
import type { User } from '../users/user.js';
import { users } from '../users/users.table.js';
import type { AuditSettings } from './audit.declarations.js';
import { formerIdentifiers } from './former-identifiers.table.js';

const MOST_PER_USER = 50;

/** Finds the user of a present or former identifier, so that audit events name them and erasure finds those. */
export class FormerIdentifiers implements UserObserver {
  constructor(private readonly deps: Pick<Platform<AuditSettings>, 'database' | 'settings' | 'clock'>) {}

  /** The live user who has the identifier or, failing that, whoever had it last. One statement, whatever it finds. */
  async ownerOf(db: Queryable, identifier: string): Promise<{ id: string; isFormer: boolean } | null> {
    const field = fieldOf(identifier);
    const [owner] = await db.execute<{ id: string; isFormer: boolean }>(sql`
      select id, left_at is not null as "isFormer" from (
        select id, deleted_at as left_at, ${exactSpellingFirst(field, identifier)} as is_twin
        from ${users} where ${holdsIdentifier(users[field], identifier)}
        union all
        select user_id, left_at, false from ${formerIdentifiers} where ${holdsIdentifier(formerIdentifiers.identifier, identifier)}
      ) owners order by left_at desc nulls first, is_twin limit 1`);
    return owner ?? null;
  }

  /** The user's present and former emails, without those that another user has now. */
  async emailsOf(db: Queryable, user: User): Promise<string[]> {
    const former = await db.select().from(formerIdentifiers).where(eq(formerIdentifiers.userId, user.id));
    const own: string[] = [];
    for (const email of [user.email, ...former.map(({ identifier }) => identifier)]) {
      if (!email?.includes('@')) continue;
      if ((await db.$count(users, and(isIdentifiedBy('email', email), ne(users.id, user.id)))) === 0) own.push(email);
    }
    return own;
  }

  /** Drops an email or a username from the user's history, because it has turned out to be someone else's. */
  async forget(tx: Transaction, userId: string, identifier: string): Promise<void> {
    await tx
      .delete(formerIdentifiers)
      .where(and(eq(formerIdentifiers.userId, userId), holdsIdentifier(formerIdentifiers.identifier, identifier)));
  }

  async userChanged(tx: Transaction, { before, after }: UserWrite): Promise<void> {
    const left = IDENTIFIERS.flatMap((field) => (before[field] === after[field] ? [] : (before[field] ?? [])));
    if (left.length === 0) return;

    const { userId, identifier, leftAt } = formerIdentifiers;
    const now = instantAt(this.deps.clock());
    await tx
      .insert(formerIdentifiers)
      .values(left.map((each) => ({ userId: after.id, identifier: each, leftAt: now })))
      .onConflictDoUpdate({ target: [userId, identifier], set: { leftAt: now } });

    const isUsers = eq(userId, after.id);
    const surplus = tx
      .select({ identifier })
      .from(formerIdentifiers)
      .where(isUsers)
      .orderBy(desc(leftAt))
      .offset(MOST_PER_USER);
    await tx.delete(formerIdentifiers).where(and(isUsers, inArray(identifier, surplus)));
  }

  async personalData(userId: string): Promise<object> {
    const { identifier, leftAt } = formerIdentifiers;
    const own = this.deps.database.orm
      .select({ identifier, leftAt })
      .from(formerIdentifiers)
      .where(eq(formerIdentifiers.userId, userId));
    return { formerIdentifiers: await own };
  }

  removeExpired(): Promise<void> {
    const { database, settings, clock } = this.deps;
    const isOld = lt(formerIdentifiers.leftAt, instantAt(clock() - settings.AUDIT_RETENTION));
    return deleteInBatches(database, formerIdentifiers, isOld);
  }
}
