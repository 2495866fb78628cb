import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { desc, lt } from 'drizzle-orm';
import type { JWK } from 'jose';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { SECOND } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { takeLock } from '../../platform/database/locks.js';
import { instantAt, type Instant } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { AccessChanges } from '../access/access-changes.js';
import { MANAGE_SYSTEM } from '../system/system.declarations.js';
import type { SessionAudit, SessionSettings } from './sessions.declarations.js';
import { signingKeys } from './sessions.table.js';

export const ALGORITHM = 'ES256';
/** Seconds for which other services may cache the public keys. */
export const JWKS_MAX_AGE = 300;
/** A new key is published this long before it signs, so that every instance and every cache knows it by then. */
const NOTICE = 2 * JWKS_MAX_AGE * SECOND;

interface SigningKey {
  id: string;
  signsFrom: Instant;
  privateKey: KeyObject;
  publicKey: KeyObject;
  jwk: JWK;
}

/** The keys that sign access tokens. They live in the database, so every instance has the same ones. */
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

  get current(): SigningKey {
    const now = instantAt(this.platform.clock());
    const key = this.keys.find(({ signsFrom }) => signsFrom <= now) ?? this.keys.at(-1);
    if (!key) throw new Error('The signing keys have not been loaded');
    return key;
  }

  get jwks(): { keys: JWK[] } {
    return { keys: this.keys.map(({ jwk }) => jwk) };
  }

  async rotate(actor: Actor): Promise<void> {
    authorize(actor, MANAGE_SYSTEM);
    const { database, clock, audit } = this.platform;
    await database.transaction(async (tx) => {
      await audit.record(tx, actor, 'SIGNING_KEY_ROTATED', await this.add(tx, instantAt(clock() + NOTICE)));
    });
    await this.task.run();
  }

  /** A key goes once the last token that it signed has expired. */
  async removeExpired(): Promise<void> {
    const { database, settings, clock } = this.platform;
    const cutOff = instantAt(clock() - settings.ACCESS_TOKEN_LIFETIME - NOTICE);
    const oldestNeeded = this.keys.find(({ signsFrom }) => signsFrom <= cutOff);
    if (!oldestNeeded || oldestNeeded === this.keys.at(-1)) return;
    await database.orm.delete(signingKeys).where(lt(signingKeys.signsFrom, oldestNeeded.signsFrom));
    await this.task.run();
  }

  publicKey(id: string | undefined): KeyObject | undefined {
    return this.keys.find((key) => key.id === id)?.publicKey;
  }

  /** Fails if SECRET_KEY does not open the stored keys. */
  async start(): Promise<void> {
    await this.platform.database.transaction(async (tx) => {
      await takeLock(tx, 'signingKeys');
      if ((await tx.$count(signingKeys)) === 0) await this.add(tx, instantAt(this.platform.clock()));
    });
    await this.load();
    // A restore changes everyone's access, and may bring other keys.
    this.platform.accessChanges.listen((subjects) => subjects === 'everyone' && this.task.wake());
    this.task.start();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private async add(tx: Transaction, signsFrom: Instant): Promise<string> {
    const id = uuidv7();
    const pair = generateKeyPairSync('ec', {
      namedCurve: 'P-256',
      privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
      publicKeyEncoding: { type: 'spki', format: 'pem' },
    });
    await tx.insert(signingKeys).values({
      id,
      publicKey: createPublicKey(pair.publicKey).export({ format: 'jwk' }) as JWK,
      privateKey: this.platform.secrets.seal(pair.privateKey),
      signsFrom,
    });
    return id;
  }

  private async load(): Promise<void> {
    const { database, secrets } = this.platform;
    const rows = await database.orm.select().from(signingKeys).orderBy(desc(signingKeys.signsFrom));
    this.keys = rows.map(({ id, signsFrom, ...row }) => {
      const privateKey = createPrivateKey(secrets.open(row.privateKey));
      const jwk = { ...row.publicKey, kid: id, alg: ALGORITHM, use: 'sig' };
      return { id, signsFrom, privateKey, publicKey: createPublicKey(privateKey), jwk };
    });
  }
}
