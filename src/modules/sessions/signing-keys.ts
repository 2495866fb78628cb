import type { KeyObject } from 'node:crypto';
import { desc, inArray } from 'drizzle-orm';
import type { JWK } from 'jose';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import type { Queryable } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { AccessChanges } from '../access/access-changes.js';
import { MANAGE_SYSTEM } from '../system/system.declarations.js';
import type { SessionAudit, SessionSettings } from './sessions.declarations.js';
import { signingKeys } from './sessions.table.js';
import { generateKey, isOn, openKey, type KeyRing, type SigningKey } from './signing-key.js';

export const ALGORITHM = 'ES256';
const SESSION_RING: KeyRing = { purpose: 'sessions', algorithm: ALGORITHM };
/** Seconds for which other services may cache the public keys. */
export const JWKS_MAX_AGE = 300;
/** A new key is published this long before it signs, so that every instance and every cache knows it by then. */
const NOTICE = 2 * JWKS_MAX_AGE * SECOND;

const storedRings = (db: Queryable): Promise<KeyRing[]> =>
  db.selectDistinct({ purpose: signingKeys.purpose, algorithm: signingKeys.algorithm }).from(signingKeys);

/** The keys that sign tokens. They live in the database, so every instance has the same ones. */
export class SigningKeys implements Worker {
  /** Newest first. */
  private keys: SigningKey[] = [];
  private readonly task: BackgroundTask;

  constructor(
    private readonly platform: Platform<SessionSettings> & { audit: SessionAudit; accessChanges: AccessChanges },
  ) {
    const work = (): Promise<void> => this.load();
    this.task = new BackgroundTask({
      name: 'Reading the signing keys',
      interval: 30 * SECOND,
      work,
      log: platform.log,
    });
  }

  /** The key that signs access tokens now. */
  get current(): SigningKey {
    return this.signerOf(SESSION_RING);
  }

  get jwks(): { keys: JWK[] } {
    return { keys: this.keysOn(SESSION_RING).map(({ jwk }) => jwk) };
  }

  publicKey(id: string | undefined): KeyObject | undefined {
    return this.keysOn(SESSION_RING).find((key) => key.id === id)?.publicKey;
  }

  /** The keys of another module, with the one that signs now in front. The first is made when it is first needed. */
  async of(ring: KeyRing): Promise<[SigningKey, ...SigningKey[]]> {
    if (this.keysOn(ring).length === 0) await this.begin(ring);
    const signer = this.signerOf(ring);
    return [signer, ...this.keysOn(ring).filter((key) => key !== signer)];
  }

  /** Renews the keys of every purpose. */
  async rotate(actor: Actor): Promise<void> {
    authorize(actor, MANAGE_SYSTEM);
    const { database, secrets, clock, audit } = this.platform;
    const rings = await storedRings(database.orm);
    const keys = await Promise.all(rings.map((ring) => generateKey(secrets, ring, instantAt(clock() + NOTICE))));
    await database.transaction(async (tx) => {
      await tx.insert(signingKeys).values(keys);
      const ids = keys.map(({ id }) => id);
      await audit.record(tx, actor, 'SIGNING_KEY_ROTATED', ids);
    });
    await this.task.run();
  }

  /** A key goes once the last token that it signed has expired. */
  async removeExpired(): Promise<void> {
    const { database, settings, clock } = this.platform;
    const cutOff = instantAt(clock() - settings.ACCESS_TOKEN_LIFETIME - NOTICE);
    const isRetired = (key: SigningKey): boolean =>
      this.keysOn(key).some(({ signsFrom }) => signsFrom > key.signsFrom && signsFrom <= cutOff);
    const ids = this.keys.filter(isRetired).map(({ id }) => id);
    if (ids.length === 0) return;
    await database.orm.delete(signingKeys).where(inArray(signingKeys.id, ids));
    await this.task.run();
  }

  /** Fails if SECRET_KEY does not open the stored keys. */
  async start(): Promise<void> {
    await this.begin(SESSION_RING);
    // A restore changes everyone's access, and may bring other keys.
    this.platform.accessChanges.listen((subjects) => subjects === 'everyone' && this.task.wake());
    this.task.start();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private keysOn(ring: KeyRing): SigningKey[] {
    return this.keys.filter((key) => isOn(ring, key));
  }

  private signerOf(ring: KeyRing): SigningKey {
    const now = instantAt(this.platform.clock());
    const keys = this.keysOn(ring);
    const key = keys.find(({ signsFrom }) => signsFrom <= now) ?? keys.at(-1);
    if (!key) throw new Error('The signing keys have not been loaded');
    return key;
  }

  private async begin(ring: KeyRing): Promise<void> {
    const { database, secrets, clock } = this.platform;
    await database.transaction(async (tx) => {
      await takeLock(tx, 'signingKeys');
      if ((await storedRings(tx)).some((stored) => isOn(ring, stored))) return;
      await tx.insert(signingKeys).values(await generateKey(secrets, ring, instantAt(clock())));
    });
    await this.load();
  }

  private async load(): Promise<void> {
    const { database, secrets } = this.platform;
    const rows = await database.orm.select().from(signingKeys).orderBy(desc(signingKeys.signsFrom));
    this.keys = rows.map((row) => openKey(secrets, row));
  }
}
