import { sql } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { inBatches } from '../../platform/batches.js';
import { InputError, type Problem, UserErrorCode } from '../../platform/errors.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import type { Platform } from '../../platform/platform.js';
import type { Sequencer } from '../changes/sequencer.js';
import type { AvatarUrls } from '../users/avatar-urls.js';
import { identifierKey } from '../users/email-spellings.js';
import { HashKeys } from '../users/passwords/hash-keys.js';
import type { Passwords } from '../users/passwords/passwords.js';
import type { NewUser } from '../users/user-writer.js';
import { WRITE_USERS } from '../users/users.declarations.js';
import type { UsersService } from '../users/users.service.js';
import { decideAll, type Decision, keysOf, OnConflict, withoutSecondUpdates } from './conflicts.js';
import { importExtras, type ExtrasServices, type WrittenUser } from './extras/extras-import.js';
import { type ImportedUser, type ImportInput, ImportRules } from './imported-user.js';
import type { TakeTurn } from './overlapping.js';
import { transferMessages } from './transfer.messages.js';

export const MAX_IMPORT_AT_ONCE = 1000;
/** A batch of plain passwords takes minutes to hash, and must not hold up users who are logging in. */
const HASHES_AT_ONCE = 2;
const RACES_TOLERATED = 3;

export interface ImportCounts {
  created: number;
  updated: number;
  /** Already there: left alone, or identical. */
  skipped: number;
}

export interface BatchResult extends ImportCounts {
  /** By the row's index in the batch. */
  rejected: Map<number, Problem[]>;
}

export interface BatchOptions {
  onConflict: OnConflict;
  /** Whether the other rows are written when some are rejected. */
  skipsRejected: boolean;
  /** Awaited just before the users are dated and written, for batches that overlap and must keep their order. */
  takeTurn?: TakeTurn;
}

interface Dependencies extends Pick<Platform, 'database' | 'clock'>, ExtrasServices {
  hashKeys: HashKeys;
  users: UsersService;
  passwords: Passwords;
  avatarUrls: AvatarUrls;
  sequencer: Sequencer;
}

function rejectionsIn(decisions: readonly Decision[]): Map<number, Problem[]> {
  return new Map(
    decisions.flatMap((decision, index) => (decision.action === 'reject' ? [[index, decision.problems]] : [])),
  );
}

function refuseRows(problemsByIndex: ReadonlyMap<number, readonly Problem[]>): void {
  const problems = [...problemsByIndex].flatMap(([index, ofRow]) =>
    ofRow.map((problem) => ({ ...problem, field: `users.${index}.${problem.field ?? ''}` })),
  );
  if (problems.length > 0) throw new InputError(problems);
}

/** Writes imported users a batch at a time, for the mutation, the command and the seed alike. */
export class ImportService {
  constructor(private readonly deps: Dependencies) {}

  /** All or nothing. */
  async importUsers(
    actor: Actor,
    inputs: readonly ImportInput[],
    onConflict: OnConflict | null,
  ): Promise<ImportCounts> {
    authorize(actor, WRITE_USERS);
    if (inputs.length > MAX_IMPORT_AT_ONCE)
      throw InputError.of(UserErrorCode.INVALID, 'users', inputMessages.tooMany(MAX_IMPORT_AT_ONCE));

    const rules = new ImportRules(this.deps.clock());
    const firstIndexOf = new Map<string, number>();
    const checked = inputs.map((input, index): ImportedUser | Problem[] => {
      const row = rules.check(input);
      if (Array.isArray(row)) return row;
      const repeats = Object.entries(keysOf(row)).flatMap(([field, value]): Problem[] => {
        const key = `${field} ${value === null ? ` ${index}` : identifierKey(value)}`;
        const first = firstIndexOf.get(key) ?? index;
        firstIndexOf.set(key, first);
        return first === index
          ? []
          : [{ code: UserErrorCode.TAKEN, field, text: transferMessages.sameAs(`users.${first}`) }];
      });
      return repeats.length > 0 ? repeats : row;
    });
    refuseRows(new Map(checked.flatMap((row, index) => (Array.isArray(row) ? [[index, row]] : []))));

    const options = { onConflict: onConflict ?? OnConflict.SKIP, skipsRejected: false };
    const { rejected, ...counts } = await this.writeBatch(actor, checked as ImportedUser[], options);
    refuseRows(rejected);
    return counts;
  }

  /** One transaction. It waits until its changes are in the log, so other writes never queue behind many batches. */
  async writeBatch(actor: Actor, rows: readonly ImportedUser[], options: BatchOptions): Promise<BatchResult> {
    authorize(actor, WRITE_USERS);
    for (let attempt = 1; ; attempt++) {
      const decisions = withoutSecondUpdates(await decideAll(this.deps, rows, options.onConflict));
      const rejected = rejectionsIn(decisions);
      if (rejected.size > 0 && !options.skipsRejected) return { created: 0, updated: 0, skipped: 0, rejected };
      try {
        const { created, updated } = await this.apply(actor, rows, decisions, options);
        await this.deps.sequencer.catchUp();
        return { created, updated, skipped: rows.length - created - updated - rejected.size, rejected };
      } catch (error) {
        // Someone has taken an identifier since the rows were looked up.
        const lostRace = error instanceof InputError && error.problems[0]?.code === UserErrorCode.TAKEN;
        if (!lostRace || attempt === RACES_TOLERATED) throw error;
      }
    }
  }

  /** After many new users, searches would otherwise be planned for the table as it was. */
  async updateStatistics(): Promise<void> {
    await this.deps.database.withoutTimeout((tx) => tx.execute(sql`analyze users`));
  }

  private async apply(
    actor: Actor,
    rows: readonly ImportedUser[],
    decisions: Decision[],
    { takeTurn }: BatchOptions,
  ): Promise<Omit<ImportCounts, 'skipped'>> {
    const { database, users, avatarUrls, hashKeys, accessImport } = this.deps;
    const work = rows.flatMap((row, index): { existingId: string | null; row: ImportedUser & NewUser }[] => {
      const decision = decisions[index];
      if (decision?.action === 'update') return [{ existingId: decision.id, row: { ...row } }];
      return decision?.action === 'create' ? [{ existingId: null, row: { ...row, version: decision.version } }] : [];
    });
    for (const { row } of work) row.avatarUrl &&= avatarUrls.stored(row.avatarUrl);
    for await (const few of inBatches(
      work.filter(({ row }) => row.password !== undefined),
      HASHES_AT_ONCE,
    )) {
      await Promise.all(few.map(({ row, existingId }) => this.hashPassword(row, existingId)));
    }

    await hashKeys.store(work.map(({ row }) => row));
    await accessImport.create(
      actor,
      work.map(({ row }) => row),
    );

    await takeTurn?.();
    return database.transaction(async (tx) => {
      const parts = work.map(
        ({ existingId, row: { lastLoginAt, totpSecret, identities, groups, roles, ...user } }) => ({
          existingId,
          user,
          extras: { lastLoginAt, totpSecret, identities, groups, roles, isDeleted: Boolean(user.deletedAt) },
        }),
      );
      const fresh = parts.filter(({ existingId }) => existingId === null);
      const created = await users.registerAll(
        tx,
        actor,
        fresh.map(({ user }) => user),
      );
      const written = fresh.map(({ extras }, index): WrittenUser => ({ ...extras, id: created[index]?.id ?? '' }));
      const updated = new Set<string>();
      for (const { existingId: id, user, extras } of parts) {
        if (id === null) continue;
        const { before, after } = await users.overwrite(tx, actor, id, user);
        if (after !== before) updated.add(id);
        written.push({ ...extras, id, isDeleted: after.deletedAt !== null });
      }

      const newIds = new Set(created.map(({ id }) => id));
      for (const id of await importExtras(this.deps, tx, actor, written)) if (!newIds.has(id)) updated.add(id);
      return { created: created.length, updated: updated.size };
    });
  }

  /** A password that the user has already is no change, and must not end their sessions. */
  private async hashPassword(row: ImportedUser, existingId: string | null): Promise<void> {
    const { database, passwords, users } = this.deps;
    const { password = '' } = row;
    delete row.password;
    const stored = existingId === null ? null : await users.hashOf(database.orm, existingId);
    row.passwordHash =
      stored !== null && (await passwords.verify(password, stored)) ? stored : await passwords.hash(password);
  }
}
