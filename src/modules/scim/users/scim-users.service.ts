import { isDeepStrictEqual } from 'node:util';
import type { Actor } from '../../../kernel/actor.js';
import { authorize } from '../../../kernel/permissions.js';
import { instantAt, type Instant } from '../../../platform/instant.js';
import type { Platform } from '../../../platform/platform.js';
import { accept } from '../../../platform/validation.js';
import { passwordRule } from '../../users/passwords/password-rule.js';
import type { Passwords } from '../../users/passwords/passwords.js';
import type { UserCounts } from '../../users/user-counts.js';
import type { UserWriter } from '../../users/user-writer.js';
import type { User } from '../../users/user.js';
import { READ_USERS, WRITE_USERS } from '../../users/users.declarations.js';
import type { UserInput, UsersService } from '../../users/users.service.js';
import { setApart, type Write } from '../protocol/operations.js';
import { applyWrite } from '../protocol/patch.js';
import { totalOf, type Query } from '../protocol/query.js';
import type { Resource, ResourcePage, Resources } from '../protocol/resources.js';
import { badRequest } from '../protocol/scim-error.js';
import { omit, readScalar } from '../protocol/values.js';
import { requireVersion, type Preconditions } from '../protocol/versions.js';
import type { ScimAudit, ScimSettings } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import { identifiersOf } from './user-identifiers.js';
import { splitUser } from './user-mapping.js';
import { ENTERPRISE, USER } from './user-schema.js';
import { countUsers, readOwnRow, readUser, readUserPage, requireFreeUserName, saveOwnRow } from './user-store.js';

export interface ScimUsersDependencies extends Pick<Platform<ScimSettings>, 'database' | 'clock' | 'settings'> {
  users: UsersService;
  writer: UserWriter;
  passwords: Passwords;
  userCounts: UserCounts;
  audit: ScimAudit;
}

/** A value that was stored under an older rule is not checked again, or it would keep its user from being deactivated. */
function differing(input: UserInput, user: User): UserInput {
  return Object.fromEntries(Object.entries(input).filter(([field, value]) => value !== user[field as keyof UserInput]));
}

export class ScimUsersService implements Resources {
  readonly type = USER;
  readonly attributeOfField = {
    firstName: 'name.givenName',
    lastName: 'name.familyName',
    nickname: 'nickName',
    department: `${ENTERPRISE}:department`,
    email: 'emails',
    username: 'userName',
    phone: 'phoneNumbers',
    address: 'addresses.formatted',
  };

  constructor(private readonly deps: ScimUsersDependencies) {}

  async list(actor: Actor, query: Query): Promise<ResourcePage> {
    authorize(actor, READ_USERS);
    const { database, userCounts } = this.deps;
    const { filter } = query;
    const resources = await readUserPage(database.orm, query);
    const countAll = (): Promise<number> => (filter ? countUsers(database.orm, filter) : userCounts.total());
    return { resources, total: await totalOf(query, resources.length, countAll) };
  }

  get(actor: Actor, id: string): Promise<Resource> {
    authorize(actor, READ_USERS);
    return readUser(this.deps.database.orm, id);
  }

  async create(actor: Actor, write: Write): Promise<Resource> {
    authorize(actor, WRITE_USERS);
    const { database, users, audit } = this.deps;
    const [password, rest] = this.takePassword(write);
    const split = splitUser(applyWrite({}, rest));
    await requireFreeUserName(database.orm, split.own.userName);
    const identifiers = await identifiersOf(database.orm, this.now(), split);
    const prepared = await users.prepare({ ...split.input, ...identifiers, password });

    return database.transaction(async (tx) => {
      const { id, createdAt } = await users.register(tx, actor, prepared);
      await saveOwnRow(tx, id, split.own, createdAt);
      await audit.record(tx, actor, 'SCIM_USER_CREATED', id);
      return readUser(tx, id);
    });
  }

  async update(actor: Actor, id: string, write: Write, expected: Preconditions): Promise<Resource> {
    authorize(actor, WRITE_USERS);
    const { users, writer, audit } = this.deps;
    const [password, rest] = this.takePassword(write);
    const passwordHash = password === null ? undefined : await this.hashIfNew(id, password);

    return users.withUser(actor, id, async (user, tx) => {
      const current = await readUser(tx, id);
      requireVersion(expected, current.version);
      const former = await readOwnRow(tx, id);
      const split = splitUser(applyWrite(omit(current.attributes, 'groups'), rest));
      if (split.own.userName !== former?.userName) await requireFreeUserName(tx, split.own.userName, id);
      const identifiers = await identifiersOf(tx, this.now(), split, { user, formerName: former?.userName });
      const patch = await users.prepareUpdate(tx, user, differing({ ...split.input, ...identifiers }, user));

      const { version } = await writer.update(tx, actor, user, { ...patch, passwordHash });
      if (version === user.version && isDeepStrictEqual(split.own, former)) return current;
      await saveOwnRow(tx, id, split.own, this.now());
      await audit.record(tx, actor, 'SCIM_USER_UPDATED', id);
      return readUser(tx, id);
    });
  }

  async delete(actor: Actor, id: string, expected: Preconditions): Promise<void> {
    await this.deps.users.delete(actor, id, async (tx) => {
      requireVersion(expected, (await readUser(tx, id)).version);
      await this.deps.audit.record(tx, actor, 'SCIM_USER_DELETED', id);
    });
  }

  private takePassword(write: Write): [password: string | null, rest: Write] {
    const [operations, rest] = setApart(write, 'password');
    const last = operations.at(-1);
    if (!last || this.deps.settings.SCIM_IGNORE_PASSWORDS) return [null, rest];
    if (last.op === 'remove') throw badRequest('mutability', 'password', scimMessages.notChangeable);
    const password = readScalar(last.path, last.value);
    return [typeof password === 'string' ? password : null, rest];
  }

  /** A client may repeat the password in every PUT, and storing it again would end the user's sessions each time. */
  private async hashIfNew(id: string, raw: string): Promise<string | undefined> {
    const { database, users, passwords } = this.deps;
    const { password } = accept({ password: passwordRule(raw) });
    const isSame = await passwords.verify(password, await users.hashOf(database.orm, id));
    return isSame ? undefined : passwords.hash(password);
  }

  private now(): Instant {
    return instantAt(this.deps.clock());
  }
}
