/** Gives back what was taken. Further calls do nothing. */
export type Release = () => void;

interface Account {
  used: number;
  waiting: { amount: number; admit: (release: Release) => void }[];
}

/** Lets work start while its caller, and all callers together, have less than their share in progress. The rest waits. */
class Lane {
  private readonly accounts = new Map<string, Account>();
  /** In the order in which they are served, one piece of work at a time. */
  private readonly waitingCallers = new Set<string>();
  private finished: { caller: string; amount: number }[] = [];
  /** The accounts that have started work in this turn of the event loop, if they may do that only once. */
  private readonly started = new Set<Account>();
  private isSettling = false;
  private used = 0;

  constructor(
    private readonly perCaller: number,
    private readonly shared: number,
    private readonly pace: 'at once' | 'one a turn',
  ) {}

  take(caller: string, amount: number): Release | Promise<Release> {
    const account = this.accountOf(caller);
    if (account.waiting.length === 0 && this.hasRoomFor(account)) return this.charge(caller, amount);
    this.waitingCallers.add(caller);
    return new Promise((admit) => account.waiting.push({ amount, admit }));
  }

  private accountOf(caller: string): Account {
    let account = this.accounts.get(caller);
    if (!account) this.accounts.set(caller, (account = { used: 0, waiting: [] }));
    return account;
  }

  private hasRoomFor(account: Account): boolean {
    return account.used < this.perCaller && this.used < this.shared && !this.started.has(account);
  }

  private charge(caller: string, amount: number): Release {
    const account = this.accountOf(caller);
    account.used += amount;
    this.used += amount;
    if (this.pace === 'one a turn') {
      this.started.add(account);
      this.settleSoon();
    }
    let isHeld = true;
    return () => {
      if (isHeld) this.finished.push({ caller, amount });
      this.settleSoon();
      isHeld = false;
    };
  }

  /** Not at once: work that never waits for anything would then go on without letting anyone else in. */
  private settleSoon(): void {
    if (!this.isSettling) setImmediate(() => this.settle());
    this.isSettling = true;
  }

  private settle(): void {
    this.isSettling = false;
    this.started.clear();
    for (const { caller, amount } of this.finished) {
      const account = this.accountOf(caller);
      account.used -= amount;
      this.used -= amount;
      if (account.used === 0 && account.waiting.length === 0) this.accounts.delete(caller);
    }
    this.finished = [];

    for (const caller of this.waitingCallers) {
      const account = this.accountOf(caller);
      const next = this.hasRoomFor(account) ? account.waiting.shift() : undefined;
      if (!next) continue;
      next.admit(this.charge(caller, next.amount));
      this.waitingCallers.delete(caller);
      if (account.waiting.length > 0) this.waitingCallers.add(caller);
    }
  }
}

/** Bounds the work in progress, in whole numbers above zero. Light work has a lane of its own, which others cannot fill. */
export class Capacity {
  private readonly light: Lane;
  private readonly heavy: Lane;

  constructor(private readonly sizes: { lightUpTo: number; perCaller: number; shared: number }) {
    this.light = new Lane(sizes.perCaller, Infinity, 'at once');
    this.heavy = new Lane(sizes.perCaller, sizes.shared, 'one a turn');
  }

  /** A promise only if the work has to wait. */
  take(caller: string, amount: number): Release | Promise<Release> {
    return (amount <= this.sizes.lightUpTo ? this.light : this.heavy).take(caller, amount);
  }
}
