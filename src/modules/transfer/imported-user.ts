import { v5 as uuidv5 } from 'uuid';
import { DAY } from '../../platform/clock.js';
import type { Problem } from '../../platform/errors.js';
import { type Instant, instantAt } from '../../platform/instant.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { joined } from '../../platform/messages/message.js';
import {
  chain,
  instant,
  type Maybe,
  optional,
  problemsIn,
  Refusal,
  type Rule,
  text,
  uuid,
} from '../../platform/validation.js';
import { metadataRule } from '../users/metadata.js';
import { hashKindOf } from '../users/passwords/hash-lookalikes.js';
import { hashRule, isKnownHash } from '../users/passwords/hashes.js';
import { passwordRule } from '../users/passwords/password-rule.js';
import { importedAvatarRule, MAX_LENGTHS, type ProfileInput, profileRules } from '../users/user-rules.js';
import type { UserState, UserStatus } from '../users/user.js';
import { userMessages } from '../users/users.messages.js';
import { extraRules, type Extras } from './extras/extras.js';
import { transferMessages } from './transfer.messages.js';

export interface ImportInput extends ProfileInput {
  id?: Maybe<string>;
  externalId?: Maybe<string>;
  emailVerified?: Maybe<boolean>;
  avatarUrl?: Maybe<string>;
  userMetadata?: unknown;
  appMetadata?: unknown;
  status?: Maybe<UserStatus>;
  createdAt?: Maybe<string>;
  updatedAt?: Maybe<string>;
  deletedAt?: Maybe<string>;
  /** A plain password or a hash, whichever it looks like. */
  password?: Maybe<string>;
  plainPassword?: Maybe<string>;
  passwordHash?: Maybe<string>;
  lastLoginAt?: Maybe<string>;
  totpSecret?: Maybe<string>;
  identities?: unknown;
  groups?: unknown;
  roles?: unknown;
}

/** A row that has passed the rules. An absent field is one that the source does not have. */
export interface ImportedUser extends Partial<UserState>, Extras {
  id?: string;
  createdAt?: Instant;
  updatedAt?: Instant;
  password?: string;
  passwordHash?: string;
}

const DELETED_USERS = '6f0c3c0e-6a0b-4c53-9d5e-0d1f5a7b2c11';

/** These stay as they are when the source leaves them empty; the others are cleared. */
const NEVER_CLEARED = new Set([
  'id',
  'email',
  'emailVerified',
  'status',
  'createdAt',
  'updatedAt',
  'password',
  'plainPassword',
  'passwordHash',
  'lastLoginAt',
]);

/**
 * A hash must never be taken for a plain password: anyone with a copy of the export could then log in with its text.
 */
function passwordOrHash(text: string): string | Refusal {
  if (isKnownHash(text.trim())) return hashRule(text.trim());
  const kind = hashKindOf(text);
  return kind === undefined
    ? passwordRule(text)
    : new Refusal(joined([userMessages.uncheckableHash(kind), transferMessages.givePlainPassword]));
}

/** Leaves a plain password in `password`, and a hash in `passwordHash`. */
function withSortedPassword({
  plainPassword,
  password,
  ...user
}: ImportedUser & { plainPassword?: string }): ImportedUser {
  if (password !== undefined && isKnownHash(password)) return { ...user, passwordHash: password };
  const plain = password ?? plainPassword;
  return plain === undefined ? user : { ...user, password: plain };
}

export class ImportRules {
  private readonly rules: Record<keyof ImportInput, Rule<never, unknown>>;

  constructor(now: number) {
    const latest = instantAt(now + DAY);
    const past = chain(instant, (time: Instant) => (time <= latest ? time : new Refusal(transferMessages.inFuture)));
    const externalId = text(MAX_LENGTHS.externalId);
    const asGiven = (value: unknown): unknown => value;
    this.rules = {
      ...profileRules,
      ...{ id: externalId, externalId, emailVerified: asGiven, status: asGiven, avatarUrl: importedAvatarRule },
      ...{ userMetadata: metadataRule, appMetadata: metadataRule },
      ...{ createdAt: optional(past), updatedAt: optional(past), deletedAt: optional(past) },
      ...{ lastLoginAt: optional(past), ...extraRules },
      ...{
        password: optional(passwordOrHash),
        plainPassword: optional(passwordRule),
        passwordHash: optional(hashRule),
      },
    };
  }

  /** A field may hold the refusal of an earlier step, which is then reported with the others. */
  check(input: { [Field in keyof ImportInput]: ImportInput[Field] | Refusal }): ImportedUser | Problem[] {
    const checked: Record<string, unknown> = {};
    for (const field of Object.keys(input) as (keyof ImportInput)[]) {
      const raw = input[field];
      const value = raw === undefined || raw instanceof Refusal ? raw : this.rules[field](raw as never);
      if (value !== undefined && !(value === null && NEVER_CLEARED.has(field))) checked[field] = value;
    }
    if (!checked.email && !checked.username) checked.email = new Refusal(userMessages.emailOrUsernameRequired);
    const [first, second] = ['password', 'plainPassword', 'passwordHash'].filter((field) => checked[field]);
    if (first && second) checked[first] = new Refusal(inputMessages.notTogetherWith(second));
    const problems = problemsIn(checked);
    return problems.length > 0 ? problems : withUuid(withSortedPassword(checked));
  }
}

/** Keeps a UUID, and moves any other id to `externalId`. */
function withUuid({ id: given, ...user }: ImportedUser): ImportedUser {
  const id = given === undefined ? undefined : uuid(given);
  if (typeof id === 'string') return { ...user, id };
  const externalId = given === undefined ? {} : { externalId: user.externalId ?? given };
  // A deleted user is not matched by email. An id derived from the row lets a second run recognise them.
  const derived = user.deletedAt
    ? { id: uuidv5(JSON.stringify([user.email, user.username, user.deletedAt]), DELETED_USERS) }
    : {};
  return { ...user, ...externalId, ...derived };
}
