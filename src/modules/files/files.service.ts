import { and, eq, isNull, lt, not, or, type SQL, sum } from 'drizzle-orm';
import pLimit from 'p-limit';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import { DAY } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { deleteInBatches } from '../../platform/database/delete-in-batches.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { ApiError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { Refusal, uuid } from '../../platform/validation.js';
import type { AvatarUrls } from '../users/avatar-urls.js';
import { lockOwner } from '../users/quotas.js';
import { type FileSettings, UPLOADS_OF_USER } from './files.declarations.js';
import { fileMessages } from './files.messages.js';
import { files } from './files.table.js';
import { reEncode } from './re-encode.js';
import { withUpload } from './upload.js';

const UNATTACHED_LIFETIME = DAY;
/** So that the quota also bounds the number of files. */
const SMALLEST_CHARGE = 16 * 1024;

export type ImageSize = 'full' | 'thumbnail';

export class FilesService {
  /** Decoding takes a core and up to a few hundred megabytes. */
  private readonly oneAtATime = pLimit(1);

  private readonly uses: SQL[] = [];

  constructor(private readonly deps: Platform<FileSettings> & { avatarUrls: AvatarUrls }) {}

  /** `isUsed` is a condition on `files` that holds while a file is in use, and so must be kept. */
  addUse(isUsed: SQL): void {
    this.uses.push(isUsed);
  }

  urlOf(id: string): string {
    const { avatarUrls } = this.deps;
    return `${avatarUrls.base}${avatarUrls.pathOf(id)}`;
  }

  async upload(actor: Actor, chunks: AsyncIterable<Buffer>): Promise<{ id: string; url: string }> {
    const { database, settings, clock, rateLimits } = this.deps;
    const { id: ownerId } = requireUser(actor);
    await rateLimits.count(UPLOADS_OF_USER, ownerId);
    const encoded = await withUpload(chunks, (path, format) => this.oneAtATime(() => reEncode(path, format)));

    const id = uuidv7();
    const byteSize = Math.max(encoded.image.length + encoded.thumbnail.length, SMALLEST_CHARGE);
    await database.transaction(async (tx) => {
      await lockOwner(tx, ownerId);
      const { used } = onlyRow(
        await tx
          .select({ used: sum(files.byteSize) })
          .from(files)
          .where(eq(files.ownerId, ownerId)),
      );
      if (Number(used) + byteSize > settings.FILE_QUOTA_MB * 1024 * 1024) {
        throw new ApiError('LIMIT_EXCEEDED', fileMessages.quotaExceeded(settings.FILE_QUOTA_MB), {
          limit: 'fileQuota',
        });
      }
      const lifetime = { createdAt: instantAt(clock()), expiresAt: instantAt(clock() + UNATTACHED_LIFETIME) };
      await tx.insert(files).values({ id, ownerId, byteSize, ...encoded, ...lifetime });
    });
    return { id, url: this.urlOf(id) };
  }

  async read(rawId: string, size: ImageSize): Promise<{ contentType: string; bytes: Buffer } | null> {
    const id = uuid(rawId);
    if (id instanceof Refusal) return null;
    const [file] = await this.deps.database.orm
      .select({ contentType: files.contentType, bytes: size === 'thumbnail' ? files.thumbnail : files.image })
      .from(files)
      .where(eq(files.id, id));
    return file ?? null;
  }

  /** Keeps one of the caller's uploads from expiring, or refuses the id. `newOwnerId` also hands the file over. */
  async attach(tx: Transaction, { identity }: Actor, rawId: string, newOwnerId?: string): Promise<string | Refusal> {
    const id = uuid(rawId);
    if (id instanceof Refusal) return id;
    const isOwn = and(eq(files.id, id), eq(files.ownerId, identity.id ?? id));
    const { count } = await tx.update(files).set({ expiresAt: null, ownerId: newOwnerId }).where(isOwn);
    return count > 0 ? id : new Refusal(fileMessages.uploadNotFound, UserErrorCode.NOT_FOUND);
  }

  /** Call it after a use of the file has ended. The file goes if that was the last. */
  async release(tx: Transaction, id: string): Promise<void> {
    // Lock in a separate statement, so that the delete sees a use that another transaction was just adding.
    await tx.select({ id: files.id }).from(files).where(eq(files.id, id)).for('update');
    const isUsed = or(...this.uses);
    await tx.delete(files).where(and(eq(files.id, id), isNull(files.expiresAt), isUsed && not(isUsed)));
  }

  async personalData(userId: string): Promise<object> {
    const { id, contentType, createdAt } = files;
    const own = await this.deps.database.orm
      .select({ id, contentType, createdAt })
      .from(files)
      .where(eq(files.ownerId, userId));
    return { files: own.map((file) => ({ ...file, url: this.urlOf(file.id) })) };
  }

  removeExpired(): Promise<void> {
    return deleteInBatches(this.deps.database, files, lt(files.expiresAt, instantAt(this.deps.clock())));
  }
}
