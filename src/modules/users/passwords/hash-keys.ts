import { v7 as uuidv7 } from 'uuid';
import type { Queryable } from '../../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../../platform/errors.js';
import type { Platform } from '../../../platform/platform.js';
import { userMessages } from '../users.messages.js';
import { hashKeys } from './hash-keys.table.js';
import { fromBase64 } from './kinds/hash-kind.js';
import { partsOfKeyed, withKey } from './kinds/keyed.js';

const MOST_KEYS = 100;
const STORED = /^\$stored-key\$([\da-f-]{36})(\$.+)$/;

/** Keeps the keys of imported hashes out of `users`, where a hash names its key by id. */
export class HashKeys {
  /** By id. A key never changes. */
  private readonly known = new Map<string, Buffer>();

  constructor(private readonly deps: Pick<Platform, 'database' | 'secrets'>) {}

  /** Gives each row's hash the form in which it is stored. */
  async store(rows: readonly { passwordHash?: string }[]): Promise<void> {
    let ids: Map<string, string> | undefined;
    for (const row of rows) {
      const parts = partsOfKeyed(row.passwordHash ?? '');
      if (!parts) continue;
      // Read anew, since a reset or a restore may have removed a key.
      ids ??= await this.storedIds(this.deps.database.orm);
      const key = parts.key.toString('base64');
      row.passwordHash = `$stored-key$${ids.get(key) ?? (await this.add(ids, key))}${parts.rest}`;
    }
  }

  /** The hash with its key, as it is checked and exported. */
  async complete(hash: string, db: Queryable = this.deps.database.orm): Promise<string> {
    const [, id, rest = ''] = STORED.exec(hash) ?? [];
    if (id === undefined) return hash;
    if (!this.known.has(id)) await this.storedIds(db);
    const key = this.known.get(id);
    return key ? withKey(key, rest) : hash;
  }

  private async storedIds(db: Queryable): Promise<Map<string, string>> {
    const rows = await db.select().from(hashKeys);
    const ids = new Map(rows.map(({ id, secret }) => [this.deps.secrets.open(secret), id]));
    for (const [key, id] of ids) this.known.set(id, fromBase64(key));
    return ids;
  }

  private async add(ids: Map<string, string>, key: string): Promise<string> {
    if (ids.size >= MOST_KEYS)
      throw InputError.of(UserErrorCode.INVALID, 'passwordHash', userMessages.tooManyHashKeys(MOST_KEYS));
    const id = uuidv7();
    await this.deps.database.orm.insert(hashKeys).values({ id, secret: this.deps.secrets.seal(key) });
    ids.set(key, id);
    return id;
  }
}
