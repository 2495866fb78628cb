import type { Instant } from '../../platform/instant.js';
import { cursorAt, type LogPlace } from './change-cursor.js';

export interface Branch {
  id: string;
  startsAfter: number;
  forkNoticedAt: Instant | null;
}

/** The database went back in time, or may have. What was logged after `position` before that is lost. */
export interface Fork {
  position: number;
  cursor: string;
  noticedAt: Instant;
}

/** The place of a reader that the server keeps. It goes back in time with the database, so it needs no branch. */
export interface KeptPlace {
  epoch: string;
  position: number;
  knownForks: number;
}

/**
 * Which branch each position belongs to. After a fork, the same position names another change than before, but in a
 * branch with a new id. So a cursor from the lost history never matches.
 */
export class History {
  static readonly NONE = new History('', []);

  /** Equal for equal histories. */
  readonly id: string;
  private readonly forks: Fork[];

  constructor(
    readonly epoch: string,
    private readonly branches: readonly Branch[],
  ) {
    this.id = History.idOf({ epoch, branch: this.newestBranch });
    this.forks = branches.flatMap(({ startsAfter: position, forkNoticedAt: noticedAt }) =>
      noticedAt === null ? [] : { position, cursor: cursorAt(this.placeAt(position)), noticedAt },
    );
  }

  static idOf({ epoch, branch }: { epoch: string; branch: string }): string {
    return `${epoch} ${branch}`;
  }

  get newestBranch(): string {
    return this.branches.at(-1)?.id ?? '';
  }

  get forkCount(): number {
    return this.forks.length;
  }

  placeAt(position: number): LogPlace {
    const branch = this.branches.findLast(({ startsAfter }) => startsAfter < position)?.id ?? '';
    return { epoch: this.epoch, position, branch };
  }

  placeOf({ epoch, position }: Omit<KeptPlace, 'knownForks'>): LogPlace {
    return { ...this.placeAt(position), epoch };
  }

  includes({ epoch, position, branch }: LogPlace): boolean {
    return epoch === this.epoch && branch === this.placeAt(position).branch;
  }

  /** The first fork since the reader's place was chosen. */
  forkSince({ epoch, knownForks }: KeptPlace): Fork | null {
    return (epoch === this.epoch && this.forks[knownForks]) || null;
  }
}
