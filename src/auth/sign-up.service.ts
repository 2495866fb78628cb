import type { Actor } from '../access/actor.js';
import type { Database } from '../platform/database/database.js';
import { Refusal } from '../platform/validation.js';
import type { ProfileInput } from '../users/user-rules.js';
import type { UsersService } from '../users/users.service.js';
import type { SessionsService, SignedInUser } from './sessions.service.js';

export interface Registration extends Omit<ProfileInput, 'department'> {
  email: string;
  password: string;
}

export class SignUpService {
  constructor(private readonly deps: { database: Database; users: UsersService; sessions: SessionsService }) {}

  async signUp(actor: Actor, input: Registration): Promise<SignedInUser> {
    const { database, users, sessions } = this.deps;
    const prepared = await users.prepare(input, input.email.trim() ? {} : { email: new Refusal((m) => m.required) });
    return database.transaction(async (tx) => sessions.begin(tx, actor, await users.register(tx, actor, prepared)));
  }
}
