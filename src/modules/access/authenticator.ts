import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { actingAs, type Actor, type Authenticated, REJECTED, tiedUserOf } from '../../kernel/actor.js';
import type { Clock } from '../../platform/clock.js';
import type { Queryable } from '../../platform/database/database.js';
import type { AccessChanges } from './access-changes.js';

const MOST_TOKENS = 20_000;
/** Claims can make a token ten times its usual size. */
const MOST_TOKEN_BYTES = 20_000_000;

export interface Authentication {
  identity: Authenticated;
  /** Milliseconds since 1970. */
  expiresAt: number;
}

/** A kind of bearer token that a module issues. */
export interface BearerKind {
  /** Whether a token has the form of this kind. It may still be invalid. */
  recognises(token: string): boolean;
  /** Null for a token that is invalid, expired or revoked. */
  lookUp(token: string): Promise<Authentication | null>;
  /** For a kind whose tokens expire sooner than what they stand for: the same caller as they are now, or null. */
  lookUpAgain?(identity: Authenticated): Promise<Authenticated | null>;
  /** For a kind whose callers are no users: the one with this id, unless they can no longer act. */
  identityOf?(db: Queryable, id: string): Promise<Authenticated | null>;
}

/** Finds who a bearer token stands for, and remembers it until that caller's sessions or rights change. */
export class Authenticator {
  private readonly known = new LRUCache<string, { authentication: Authentication; readAt: number }>({
    max: MOST_TOKENS,
    maxSize: MOST_TOKEN_BYTES,
    sizeCalculation: (_, token): number => token.length,
  });
  /** Counts access changes. What was read before a change to its subject, or to everyone, is stale. */
  private tick = 0;
  private everyoneChangedAt = 0;
  private readonly changedAt = new Map<string, number>();
  private readonly kinds: BearerKind[] = [];

  constructor(private readonly deps: { clock: Clock; accessChanges: AccessChanges }) {
    deps.accessChanges.listen((subjects) => {
      this.tick += 1;
      if (subjects === 'everyone' || this.changedAt.size > MOST_TOKENS) {
        this.everyoneChangedAt = this.tick;
        this.changedAt.clear();
      } else {
        for (const id of subjects) this.changedAt.set(id, this.tick);
      }
    });
  }

  /** Adds a kind of token. Its module must record revocations in `AccessChanges`, or the token stays cached. */
  accept(kind: BearerKind): void {
    this.kinds.push(kind);
  }

  /** Null for a token that is invalid, expired or revoked. */
  async authenticate(token: string): Promise<Authentication | null> {
    const remembered = this.known.get(token);
    if (remembered && this.isFresh(remembered.authentication, remembered.readAt)) return remembered.authentication;

    const readAt = this.tick;
    const authentication = (await this.kindOf(token)?.lookUp(token)) ?? null;
    if (authentication) this.known.set(token, { authentication, readAt });
    else this.known.delete(token);
    return authentication;
  }

  /** The caller of a request that runs for long, with the rights that they have now. It may outlast its access token. */
  async actorNow({ headers, caller: { actor } }: FastifyRequest): Promise<Actor> {
    const { identity } = actor;
    if (identity.kind === 'stranger' || identity.kind === 'system') return actor;
    // The header has been accepted once, so its last word is the token.
    const token = headers.authorization?.split(/\s/).at(-1) ?? '';
    const now = (await this.authenticate(token))?.identity ?? (await this.kindOf(token)?.lookUpAgain?.(identity));
    return actingAs(actor, now ?? REJECTED);
  }

  /** For what an API key or an application has left to be done later. */
  async identityOf(db: Queryable, id: string): Promise<Authenticated | null> {
    for (const kind of this.kinds) {
      const identity = await kind.identityOf?.(db, id);
      if (identity) return identity;
    }
    return null;
  }

  private kindOf(token: string): BearerKind | undefined {
    return this.kinds.find((kind) => kind.recognises(token));
  }

  private lastChangeOf(subjectId: string): number {
    return this.changedAt.get(subjectId) ?? this.everyoneChangedAt;
  }

  private isFresh({ identity, expiresAt }: Authentication, readAt: number): boolean {
    const changedAt = Math.max(this.lastChangeOf(identity.id), this.lastChangeOf(tiedUserOf(identity) ?? identity.id));
    return readAt >= changedAt && this.deps.clock() < expiresAt && this.deps.accessChanges.isCurrent;
  }
}
