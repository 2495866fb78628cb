import type { DocumentNode } from 'graphql';
import { BYTES_PER_COST } from '../../platform/graphql/price.js';
import type { Operation } from '../executor.js';
import type { Release } from '../limits/capacity.js';
import { limitExceeded, LIMITS } from '../limits/limits.js';
import { memoryOfDocument } from '../limits/memory.js';
import { callerKey } from '../limits/traffic.js';

/** An ordinary subscription stays below these, and is bounded by the number of sockets alone. */
const ORDINARY_BYTES = 1000;
const ORDINARY_COST = 200;
/** A list of empty objects grows this much when it is parsed. */
const JSON_GROWTH = 20;

interface Account {
  bytes: number;
  /** How many subscriptions use each query. They share it, so it counts once. */
  uses: Map<DocumentNode, number>;
}

function ownMemoryOf({ document, cost }: Operation, requestBytes: number): number {
  const besideQuery = requestBytes - (document.loc?.source.body.length ?? 0);
  return (
    Math.max(0, requestBytes - ORDINARY_BYTES) +
    Math.max(0, besideQuery - ORDINARY_BYTES) * JSON_GROWTH +
    Math.max(0, cost - ORDINARY_COST) * BYTES_PER_COST
  );
}

/** A subscription keeps its request for as long as it lasts. Waiting would not help, so one too many is refused. */
export class SubscriptionMemory {
  private readonly accounts = new Map<string, Account>();

  /** Release it once. */
  take(operation: Operation, requestBytes: number): Release {
    const { document, context } = operation;
    const caller = callerKey(context.actor);
    const account = this.accounts.get(caller) ?? { bytes: 0, uses: new Map<DocumentNode, number>() };
    const [own, shared] = [ownMemoryOf(operation, requestBytes), memoryOfDocument(document)];
    const uses = account.uses.get(document) ?? 0;
    const bytes = account.bytes + own + (uses === 0 ? shared : 0);
    if (bytes > LIMITS.subscriptionBytes) throw limitExceeded('subscriptionBytes');

    account.bytes = bytes;
    account.uses.set(document, uses + 1);
    this.accounts.set(caller, account);
    return () => {
      const left = (account.uses.get(document) ?? 1) - 1;
      account.bytes -= own + (left === 0 ? shared : 0);
      if (left > 0) account.uses.set(document, left);
      else account.uses.delete(document);
      if (account.uses.size === 0) this.accounts.delete(caller);
    };
  }
}
