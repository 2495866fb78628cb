import type { PublicKeyCredentialCreationOptionsJSON } from '@simplewebauthn/server';
import { v7 as uuidv7 } from 'uuid';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import type { Transaction } from '../../platform/database/database.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import { accept, type Maybe, text } from '../../platform/validation.js';
import { credentialChange, CredentialKind, type CredentialRecorder } from '../login/credential-changes.js';
import type { SecurityNotices, SendNotice } from '../mail/security-notices.js';
import { type Quota, requireRoom } from '../users/quotas.js';
import type { User } from '../users/user.js';
import type { UsersService } from '../users/users.service.js';
import { readCreation, staleChallenge } from './browser-answers.js';
import { MAX_PASSKEY_NAME, MOST_PASSKEYS, type PasskeyAudit } from './passkeys.declarations.js';
import { passkeyMessages } from './passkeys.messages.js';
import { type Passkey, passkeys } from './passkeys.table.js';
import type { Registrations } from './registrations.js';
import type { RelyingParty } from './relying-party.js';
import { creationOptions, type NewCredential, verifyCreation } from './webauthn.js';

const FIELD = 'response';

const QUOTA: Quota = {
  name: 'passkeyQuota',
  maximum: MOST_PASSKEYS,
  owner: passkeys.userId,
  text: passkeyMessages.quota(MOST_PASSKEYS),
};

interface Dependencies extends Pick<Platform, 'settings' | 'clock'> {
  users: UsersService;
  relyingParty: RelyingParty;
  registrations: Registrations;
  changeRecorder: CredentialRecorder;
  notices: SecurityNotices;
  audit: PasskeyAudit;
}

/** Adds a passkey to the caller's account, in two steps with the browser's work between them. */
export class PasskeyRegistrationService {
  private readonly sendNotice: SendNotice;

  constructor(private readonly deps: Dependencies) {
    this.sendNotice = deps.notices.define('PASSKEY_ADDED', passkeyMessages.addedNotice);
  }

  async start(actor: Actor, proof: string): Promise<PublicKeyCredentialCreationOptionsJSON> {
    const { users, relyingParty, registrations, settings } = this.deps;
    const { id } = requireUser(actor);
    const rp = { id: relyingParty.requireOn(), name: settings.APP_NAME };

    return users.withUser(actor, id, async (user, tx) => {
      const challenge = await registrations.begin(tx, actor, proof);
      // Already here, or the device would keep a passkey that is then refused.
      await requireRoom(tx, id, QUOTA);
      return creationOptions(rp, user, await tx.select().from(passkeys).where(eq(passkeys.userId, id)), challenge);
    });
  }

  async add(actor: Actor, raw: unknown, rawName: Maybe<string>): Promise<Passkey> {
    const { users, relyingParty, registrations, settings } = this.deps;
    const { id } = requireUser(actor);
    const relyingPartyId = relyingParty.requireOn();
    const name =
      accept({ name: text(MAX_PASSKEY_NAME)(rawName) }).name ??
      passkeyMessages.defaultName[actor.language ?? settings.DEFAULT_LANGUAGE];

    const answer = readCreation(FIELD, raw);
    const { challenge } = answer.clientData;
    relyingParty.requireOwnPage(FIELD, answer.clientData);
    if (!(await registrations.isOpen(actor, challenge))) throw staleChallenge(FIELD);
    const credential = await verifyCreation(FIELD, relyingPartyId, answer);

    return users.withUser(actor, id, async (user, tx) => {
      if (!(await registrations.use(tx, actor, challenge))) throw staleChallenge(FIELD);
      await requireRoom(tx, id, QUOTA);
      return this.store(tx, actor, user, { ...credential, name, relyingPartyId });
    });
  }

  private async store(
    tx: Transaction,
    actor: Actor,
    user: User,
    values: NewCredential & Pick<Passkey, 'name' | 'relyingPartyId'>,
  ): Promise<Passkey> {
    const { changeRecorder, audit, clock } = this.deps;
    const [passkey] = await tx
      .insert(passkeys)
      .values({ ...values, id: uuidv7(), userId: user.id, createdAt: instantAt(clock()) })
      .onConflictDoNothing()
      .returning();
    if (!passkey) throw InputError.of(UserErrorCode.TAKEN, FIELD, passkeyMessages.taken);

    await changeRecorder.record(tx, actor, [credentialChange('CREDENTIAL_ADDED', CredentialKind.PASSKEY, passkey)]);
    await audit.record(tx, actor, 'PASSKEY_ADDED', user.id, { passkeyId: passkey.id });
    await this.sendNotice(tx, actor, user);
    return passkey;
  }
}
