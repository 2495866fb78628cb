import { and, eq, inArray, lte, sql } from 'drizzle-orm';
import { v7 as uuidv7 } from 'uuid';
import type { Actor } from '../../kernel/actor.js';
import { BackgroundTask, type Worker } from '../../platform/background-task.js';
import { backoff } from '../../platform/backoff.js';
import { DAY, MINUTE, SECOND } from '../../platform/clock.js';
import type { Transaction } from '../../platform/database/database.js';
import { ApiError, errorCode } from '../../platform/errors.js';
import { instantAt } from '../../platform/instant.js';
import type { Platform } from '../../platform/platform.js';
import type { FormerIdentifiers } from '../audit/former-identifiers.js';
import { spellingsOf } from '../users/email-spellings.js';
import { holdsIdentifier } from '../users/identifiers.js';
import type { UserErasure, UserObserver } from '../users/user-observer.js';
import type { Letter } from './letter.js';
import type { MailLanguages } from './mail-languages.js';
import { mailMessages } from './mail.messages.js';
import { outgoingMails, type OutgoingMail } from './mail.table.js';
import type { Mailer } from './transport/mailer.js';
import { smtpFailureOf } from './transport/smtp-failures.js';
import { TLS_WARNING } from './transport/smtp-tls.js';
import type { MailWriter } from './writing/mail-writer.js';

/** If an instance dies while sending a mail, the mail is tried again after this time. */
const CLAIM = MINUTE;
const GIVE_UP_AFTER = DAY;
const AT_ONCE = 4;

/** Writes a queued mail when its turn has come, and hands it to `send`. It may decide that none is due any more. */
export type Composer = (mail: OutgoingMail, send: (letter: Letter) => Promise<void>) => Promise<void>;

export interface Addressee {
  id: string | null;
  email: string | null;
  aboutId?: string;
}

/** Queues one kind of mail. It does nothing where mail is not set up, or for a user without an email. */
export type QueueMail = (tx: Transaction, actor: Actor, to: Addressee) => Promise<void>;

interface Dependencies extends Platform {
  mailer: Mailer;
  mailWriter: MailWriter;
  mailLanguages: MailLanguages;
  formerIdentifiers: FormerIdentifiers;
}

/** Mail is queued in the transaction that causes it and sent afterwards, so no request waits for SMTP. */
export class Outbox implements Worker, UserObserver {
  private readonly task: BackgroundTask;
  private readonly composers = new Map<string, Composer>();
  /** False in a command, which only queues mail: its mail settings may not be the server's. */
  private isSending = false;

  constructor(private readonly deps: Dependencies) {
    const work = (): Promise<boolean> => this.sendDue();
    this.task = new BackgroundTask({ name: 'Sending mail', interval: SECOND, work, log: deps.log });
  }

  requireSetUp(): void {
    if (!this.deps.mailer.isSetUp) throw new ApiError('UNAVAILABLE', mailMessages.mailNotSetUp);
  }

  /** Adds a kind of mail. Its name is stored in the queue, so it must never change. */
  define(kind: string, compose: Composer): QueueMail {
    this.composers.set(kind, compose);
    return (tx, actor, to) => this.add(tx, actor, kind, to);
  }

  /** Queued mail with the user's id is deleted with their row. This removes the mail that has only their address. */
  async userErasing(tx: Transaction, { user }: UserErasure): Promise<void> {
    const { formerIdentifiers, mailer } = this.deps;
    const emails = await formerIdentifiers.emailsOf(tx, user);
    for (const email of emails) await tx.delete(outgoingMails).where(holdsIdentifier(outgoingMails.recipient, email));
    tx.afterCommit(() => mailer.folder.removeMailTo(emails.flatMap(spellingsOf)));
  }

  start(): void {
    this.isSending = this.deps.mailer.isSetUp;
    if (this.deps.mailer.tlsPolicy === 'tolerated') this.deps.log.warn(TLS_WARNING);
    if (this.isSending) this.task.start();
    else this.deps.log.warn('SMTP_URL is not set, so password reset and email verification are off');
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  private async add(tx: Transaction, actor: Actor, kind: string, to: Addressee): Promise<void> {
    if (!this.deps.mailer.isSetUp || to.email === null) return;
    if (actor.identity.kind === 'user' && actor.identity.id === to.id)
      await this.deps.mailLanguages.remember(tx, actor, to.id);
    const now = instantAt(this.deps.clock());
    const language = actor.language ?? this.deps.settings.DEFAULT_LANGUAGE;
    await tx.insert(outgoingMails).values({
      id: uuidv7(),
      kind,
      recipient: to.email,
      userId: to.id,
      aboutId: to.aboutId,
      language,
      nextAttemptAt: now,
      createdAt: now,
    });
    if (this.isSending) tx.afterCommit(() => this.task.wake());
  }

  private async sendDue(): Promise<boolean> {
    const { database, clock } = this.deps;
    const due = database.orm
      .select({ id: outgoingMails.id })
      .from(outgoingMails)
      // During an upgrade, a kind that this instance does not know is left to one that does.
      .where(
        and(
          lte(outgoingMails.nextAttemptAt, instantAt(clock())),
          inArray(outgoingMails.kind, [...this.composers.keys()]),
        ),
      )
      .orderBy(outgoingMails.nextAttemptAt)
      .limit(AT_ONCE)
      .for('update', { skipLocked: true });
    const mails = await database.orm
      .update(outgoingMails)
      .set({ nextAttemptAt: instantAt(clock() + CLAIM), attempts: sql`${outgoingMails.attempts} + 1` })
      .where(inArray(outgoingMails.id, due))
      .returning();
    await Promise.all(mails.map((mail) => this.attempt(mail)));
    return mails.length > 0;
  }

  private async attempt(mail: OutgoingMail): Promise<void> {
    const { database, clock, log, mailer, mailWriter, mailLanguages } = this.deps;
    const isMail = eq(outgoingMails.id, mail.id);
    try {
      const language = await mailLanguages.of(mail);
      await this.composers.get(mail.kind)?.(mail, (letter) => mailer.send(mailWriter.write(letter, language)));
    } catch (error) {
      const { isRecipientsFault, description } = smtpFailureOf(error);
      const willRetry = !isRecipientsFault && clock() - Date.parse(mail.createdAt) < GIVE_UP_AFTER;
      log.warn({ mailId: mail.id, code: errorCode(error), willRetry }, `Could not send a mail. ${description}`);
      if (willRetry) {
        await database.orm
          .update(outgoingMails)
          .set({ nextAttemptAt: instantAt(clock() + backoff(mail.attempts)), lastError: description })
          .where(isMail);
        return;
      }
    }
    await database.orm.delete(outgoingMails).where(isMail);
  }
}
