import { eq, ne } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import type { PersonalDataSource } from '../../kernel/module.js';
import type { Database, Transaction } from '../../platform/database/database.js';
import type { Language } from '../../platform/messages/languages.js';
import type { EmailClaims } from '../users/email-claims.js';
import { mailLanguages, type OutgoingMail } from './mail.table.js';

/** Knows which language each user reads, so that a mail does not come in the language of whoever caused it. */
export class MailLanguages implements PersonalDataSource {
  constructor(private readonly deps: { database: Database; emailClaims: EmailClaims }) {}

  /** Call it for a request of the user's own. One that names no language changes nothing. */
  async remember(tx: Transaction, { language }: Actor, userId: string): Promise<void> {
    if (language === null) return;
    await tx
      .insert(mailLanguages)
      .values({ userId, language })
      .onConflictDoUpdate({
        target: mailLanguages.userId,
        set: { language },
        setWhere: ne(mailLanguages.language, language),
      });
  }

  /** The recipient's language or, if that is unknown, that of the request which caused the mail. */
  async of({ userId, recipient, language }: OutgoingMail): Promise<Language> {
    const { database, emailClaims } = this.deps;
    const id = userId ?? (await emailClaims.holderOf(database.orm, recipient));
    return (id === null ? null : await this.known(id)) ?? language;
  }

  async personalData(userId: string): Promise<object> {
    return { mailLanguage: await this.known(userId) };
  }

  private async known(userId: string): Promise<Language | null> {
    const [found] = await this.deps.database.orm.select().from(mailLanguages).where(eq(mailLanguages.userId, userId));
    return found?.language ?? null;
  }
}
