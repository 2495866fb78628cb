import { eq } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import type { Declared } from '../../kernel/module.js';
import type { Transaction } from '../../platform/database/database.js';
import { onlyRow } from '../../platform/database/only-row.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import type { Platform } from '../../platform/platform.js';
import {
  accept,
  acceptId,
  type Checked,
  integer,
  type Maybe,
  optional,
  Refusal,
  type Rule,
  someOf,
  uuid,
} from '../../platform/validation.js';
import { cursorExpired, logPlace } from '../changes/change-cursor.js';
import type { ChangeLog } from '../changes/change-log.js';
import { reaches } from '../changes/log-state.js';
import { authorizeTypes } from '../changes/readable-changes.js';
import type { Sequencer } from '../changes/sequencer.js';
import type { UserChangeKind } from '../users/changes/user-change.js';
import type { Courier } from './courier.js';
import type { Dispatcher } from './dispatcher.js';
import { newWebhookSecret } from './message.js';
import { MAX_OVERLAP_HOURS, rotatedTo } from './secret-rotation.js';
import { targetRule } from './target.js';
import { tieOf } from './tied-webhooks.js';
import { authorizeWebhooks } from './webhook-queries.service.js';
import {
  MAX_BATCH_SIZE,
  NO_FAILURES,
  RUNNING,
  type Selection,
  typesOf,
  WebhookDisabledReason,
  WebhookStatus,
} from './webhook.js';
import type { WebhookAudit, WebhookAuditAction, WebhookSettings } from './webhooks.declarations.js';
import { webhookMessages } from './webhooks.messages.js';
import { type Webhook, type WebhookAttempt, webhookAttempts, webhooks } from './webhooks.table.js';

const MAX_WEBHOOKS = 100;

export interface WebhookInput {
  url?: Maybe<string>;
  kinds?: Maybe<UserChangeKind[]>;
  types?: Maybe<string[]>;
  batchSize?: Maybe<number>;
}

export interface WebhookWithSecret {
  webhook: Webhook;
  secret: string;
}

interface Dependencies extends Platform<WebhookSettings> {
  declared: Declared;
  changeLog: ChangeLog;
  sequencer: Sequencer;
  courier: Courier;
  dispatcher: Dispatcher;
  audit: WebhookAudit;
}

function found(webhook: Webhook | undefined): Webhook {
  if (!webhook) throw InputError.of(UserErrorCode.NOT_FOUND, 'id', webhookMessages.webhookNotFound);
  return webhook;
}

/** A webhook from WEBHOOK_URLS is governed by the settings, so the next start would undo the edit. */
function refuseDeclared({ isDeclared }: Webhook): void {
  if (isDeclared) throw InputError.of(UserErrorCode.INVALID, 'id', webhookMessages.webhookIsDeclared);
}

const batchSizeRule = (size: Maybe<number>): number | Refusal => integer(1, MAX_BATCH_SIZE)(size ?? 1);

/** Giving one of `kinds` and `types` clears the other. */
function checkSelection({ kinds, types }: WebhookInput): Checked<Pick<Webhook, 'kinds' | 'types'>> {
  return {
    kinds: someOf(kinds),
    types: kinds && types ? new Refusal(inputMessages.notTogetherWith('kinds')) : someOf(types),
  };
}

const isUndeclared = ({ disabledReason }: Webhook): boolean => disabledReason === WebhookDisabledReason.UNDECLARED;

export class WebhooksService {
  private readonly target: Rule<Maybe<string>, string>;

  constructor(private readonly deps: Dependencies) {
    this.target = targetRule(deps.settings.WEBHOOK_ALLOW_PRIVATE);
  }

  async create(actor: Actor, input: WebhookInput & { after?: Maybe<string> }): Promise<WebhookWithSecret> {
    authorizeWebhooks(actor);
    const { database, changeLog, sequencer, secrets, clock } = this.deps;
    const { after, ...fields } = accept({
      url: this.target(input.url),
      ...checkSelection(input),
      batchSize: batchSizeRule(input.batchSize),
      after: optional(logPlace)(input.after),
    });
    this.authorizeReading(actor, fields);
    await sequencer.catchUp();
    return database.transaction(async (tx) => {
      const place = await changeLog.pin(tx, after, { types: typesOf(fields) });
      if ((await tx.$count(webhooks)) >= MAX_WEBHOOKS) {
        throw InputError.of(UserErrorCode.INVALID, null, webhookMessages.tooManyWebhooks(MAX_WEBHOOKS));
      }
      const secret = newWebhookSecret();
      const row = {
        id: uuidv7(),
        ...fields,
        ...tieOf(actor),
        ...place,
        secret: secrets.seal(secret),
        createdAt: instantAt(clock()),
      };
      const webhook = onlyRow(await tx.insert(webhooks).values(row).returning());
      await this.announce(tx, actor, 'WEBHOOK_CREATED', webhook);
      return { webhook, secret };
    });
  }

  update(actor: Actor, id: string, input: WebhookInput): Promise<Webhook> {
    return this.change(actor, id, 'WEBHOOK_UPDATED', (webhook) => {
      refuseDeclared(webhook);
      const url = input.url === undefined ? webhook.url : this.target(input.url);
      const keepsSelection = input.kinds === undefined && input.types === undefined;
      const fields = accept({
        url,
        ...checkSelection(keepsSelection ? webhook : input),
        batchSize: input.batchSize === undefined ? webhook.batchSize : batchSizeRule(input.batchSize),
      });
      this.authorizeReading(actor, fields);
      return { ...fields, ...(fields.url !== webhook.url && { ...NO_FAILURES, ...tieOf(actor) }) };
    });
  }

  pause(actor: Actor, id: string): Promise<Webhook> {
    return this.change(actor, id, 'WEBHOOK_PAUSED', async (webhook, tx) => ({
      ...(await this.revived(tx, actor, webhook)),
      status: WebhookStatus.PAUSED,
    }));
  }

  resume(actor: Actor, id: string): Promise<Webhook> {
    return this.change(actor, id, 'WEBHOOK_RESUMED', (webhook, tx) => this.revived(tx, actor, webhook));
  }

  replay(actor: Actor, id: string, cursor: string): Promise<Webhook> {
    return this.change(actor, id, 'WEBHOOK_REPLAYED', async (webhook, tx) => {
      const { after } = accept({ after: logPlace(cursor) });
      return { ...(await this.deps.changeLog.pin(tx, after, { types: typesOf(webhook) })), ...NO_FAILURES };
    });
  }

  async rotateSecret(actor: Actor, id: string, hours: Maybe<number>): Promise<WebhookWithSecret> {
    const secret = newWebhookSecret();
    const webhook = await this.change(actor, id, 'WEBHOOK_SECRET_ROTATED', (current) => {
      refuseDeclared(current);
      const { overlapHours } = accept({ overlapHours: optional(integer(0, MAX_OVERLAP_HOURS))(hours) });
      return rotatedTo(this.deps, current, secret, overlapHours ?? undefined);
    });
    return { webhook, secret };
  }

  async delete(actor: Actor, rawId: string): Promise<Webhook> {
    authorizeWebhooks(actor);
    const id = acceptId(rawId);
    return this.deps.database.transaction(async (tx) => {
      const webhook = found((await tx.delete(webhooks).where(eq(webhooks.id, id)).returning())[0]);
      this.authorizeReading(actor, webhook);
      if (!isUndeclared(webhook)) refuseDeclared(webhook);
      await this.announce(tx, actor, 'WEBHOOK_DELETED', webhook);
      return webhook;
    });
  }

  /** Sent at once, whatever the webhook's status, and never retried. */
  async sendTest(actor: Actor, rawId: string): Promise<WebhookAttempt> {
    authorizeWebhooks(actor);
    const { database, courier, clock } = this.deps;
    const id = acceptId(rawId);
    const webhook = found((await database.orm.select().from(webhooks).where(eq(webhooks.id, id)))[0]);
    const body = JSON.stringify({ type: 'webhook.test', timestamp: instantAt(clock()), data: { webhookId: id } });
    const { attempt } = await courier.deliver(webhook, { id: `test_${uuidv7()}`, body });
    await database.transaction(async (tx) => {
      await this.lock(tx, id);
      await tx.insert(webhookAttempts).values(attempt);
    });
    return attempt;
  }

  /** Whoever can point a webhook somewhere can read what it sends. */
  private authorizeReading(actor: Actor, selection: Selection): void {
    authorizeTypes(actor, this.deps.declared.changeTypes, typesOf(selection));
  }

  /** Throws CURSOR_EXPIRED if the log has moved on while the webhook was disabled. */
  private async revived(tx: Transaction, actor: Actor, webhook: Webhook): Promise<Partial<Webhook>> {
    if (isUndeclared(webhook)) refuseDeclared(webhook);
    const state = await this.deps.changeLog.hold(tx);
    if (!reaches(state, state.history.placeOf(webhook), { types: typesOf(webhook) })) throw cursorExpired();
    return { ...RUNNING, ...(webhook.disabledReason === WebhookDisabledReason.ACCESS_LOST && tieOf(actor)) };
  }

  private async lock(tx: Transaction, id: string): Promise<Webhook> {
    return found((await tx.select().from(webhooks).where(eq(webhooks.id, id)).for('no key update'))[0]);
  }

  private async change(
    actor: Actor,
    rawId: string,
    action: WebhookAuditAction,
    decide: (webhook: Webhook, tx: Transaction) => Partial<Webhook> | Promise<Partial<Webhook>>,
  ): Promise<Webhook> {
    authorizeWebhooks(actor);
    const { id } = accept({ id: uuid(rawId) });
    await this.deps.sequencer.catchUp();
    return this.deps.database.transaction(async (tx) => {
      // The log's lock comes before a webhook's row everywhere, or the two could deadlock.
      await this.deps.changeLog.hold(tx);
      const current = await this.lock(tx, id);
      this.authorizeReading(actor, current);
      const values = await decide(current, tx);
      const webhook = onlyRow(await tx.update(webhooks).set(values).where(eq(webhooks.id, id)).returning());
      await this.announce(tx, actor, action, webhook);
      return webhook;
    });
  }

  private async announce(
    tx: Transaction,
    actor: Actor,
    action: WebhookAuditAction,
    { id, url }: Webhook,
  ): Promise<void> {
    // The path and the query may hold a token.
    await this.deps.audit.record(tx, actor, action, id, { origin: new URL(url).origin });
    tx.afterCommit(() => this.deps.dispatcher.wake());
  }
}
