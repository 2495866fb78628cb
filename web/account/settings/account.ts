import { createContext, useContext } from 'react';
import type { Outcome } from '../../shared/use-action.js';
import type { Offer } from '../offer.js';
import type { AccountQuery } from '../operations.generated.js';

export type Me = NonNullable<AccountQuery['me']>;

export interface Account {
  me: Me;
  offer: Offer;
  /** Runs a change. If it works, the page is read anew and `news` is announced. */
  change: (work: Promise<{ payload: Outcome }>, news?: string) => Promise<Outcome>;
  /** Asks the user to confirm who they are, unless they have just done so. Null if they decline. */
  withProof: <Result extends Outcome>(work: (proof: string) => Promise<Result>) => Promise<Result | null>;
}

export const AccountContext = createContext<Account | null>(null);

export const useAccount = (): Account => useContext(AccountContext) as Account;
