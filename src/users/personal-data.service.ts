import type { Actor } from '../access/actor.js';
import { requireUser } from '../access/permissions.js';
import type { UserQueries } from './user-queries.service.js';

/** A service that stores something about users. It returns its part of the document, and no secret. */
export interface PersonalDataSource {
  personalData(userId: string): Promise<object>;
}

export class PersonalDataService {
  constructor(
    private readonly userQueries: UserQueries,
    private readonly sources: readonly PersonalDataSource[],
  ) {}

  async collect(actor: Actor): Promise<string> {
    const { id } = requireUser(actor);
    const document = { user: await this.userQueries.me(actor) };
    for (const source of this.sources) Object.assign(document, await source.personalData(id));
    return JSON.stringify(document);
  }
}
