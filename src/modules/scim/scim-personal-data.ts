import { eq } from 'drizzle-orm';
import type { PersonalDataSource } from '../../kernel/module.js';
import type { Database } from '../../platform/database/database.js';
import { scimUsers } from './scim.table.js';

export class ScimPersonalData implements PersonalDataSource {
  constructor(private readonly database: Database) {}

  async personalData(userId: string): Promise<object> {
    const { userName, externalId, attributes, updatedAt } = scimUsers;
    const [scim = null] = await this.database.orm
      .select({ userName, externalId, attributes, updatedAt })
      .from(scimUsers)
      .where(eq(scimUsers.userId, userId));
    return { scim };
  }
}
