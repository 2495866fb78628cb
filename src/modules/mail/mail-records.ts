import { eq } from 'drizzle-orm';
import type { PersonalDataSource } from '../../kernel/module.js';
import type { Database } from '../../platform/database/database.js';
import { mailedTokens, outgoingMails } from './mail.table.js';

/** What is stored about a user's mail: that which waits to be sent, and the links that are still open. */
export class MailRecords implements PersonalDataSource {
  constructor(private readonly database: Database) {}

  async personalData(userId: string): Promise<object> {
    const { orm } = this.database;
    const { kind, recipient, createdAt } = outgoingMails;
    return {
      queuedMails: await orm
        .select({ kind, recipient, createdAt })
        .from(outgoingMails)
        .where(eq(outgoingMails.userId, userId)),
      mailedLinks: await orm
        .select({ kind: mailedTokens.kind, expiresAt: mailedTokens.expiresAt })
        .from(mailedTokens)
        .where(eq(mailedTokens.userId, userId)),
    };
  }
}
