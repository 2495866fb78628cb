import { joined } from '../../../platform/messages/message.js';
import { Refusal } from '../../../platform/validation.js';
import { userMessages } from '../users.messages.js';
import { hashKindOf } from './hash-lookalikes.js';
import { argon2Kind } from './kinds/argon2.js';
import { aspNetKind } from './kinds/aspnet.js';
import { bcryptKind } from './kinds/bcrypt.js';
import { betterAuthKind } from './kinds/better-auth.js';
import { firebaseKind } from './kinds/firebase.js';
import type { ReadHash } from './kinds/hash-kind.js';
import { djangoPbkdf2Kind, pbkdf2Kind } from './kinds/pbkdf2.js';
import { pepperedKind } from './kinds/peppered.js';
import { phpassKind } from './kinds/phpass.js';
import { sshaKind } from './kinds/ssha.js';

const KINDS = [
  bcryptKind,
  argon2Kind,
  pbkdf2Kind,
  djangoPbkdf2Kind,
  aspNetKind,
  betterAuthKind,
  firebaseKind,
  pepperedKind,
  phpassKind,
  sshaKind,
];

function readHash(hash: string): ReadHash | null {
  for (const kind of KINDS) {
    const read = kind(hash);
    if (read) return read;
  }
  return null;
}

export async function matchesHash(password: string, hash: string): Promise<boolean> {
  return readHash(hash)?.matches(password) ?? false;
}

export function isKnownHash(text: string): boolean {
  return readHash(text) !== null;
}

/** For a hash that another system made. */
export function hashRule(hash: string): string | Refusal {
  const read = readHash(hash);
  if (read) return read.isAffordable ? hash : new Refusal(userMessages.absurdHashCost);
  const kind = hashKindOf(hash);
  return new Refusal(
    kind === undefined
      ? userMessages.unknownHash
      : joined([userMessages.uncheckableHash(kind), userMessages.unknownHash]),
  );
}
