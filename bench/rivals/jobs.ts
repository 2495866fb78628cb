// The jobs that every rival does, with the same checks for all. Each runs for some seconds and returns its rate.
import { drive, inTurn, type Exchange } from '../support/clients.js';
import type { Database } from '../support/world.js';
import { PAGE, type Rival, type SignedInUser } from './rival.js';

export type Job = (seconds: number) => Promise<number>;

/** Without a part of an email, everyone is listed. */
export interface Listing {
  partOfEmail?: string;
  total: number;
}

const SEARCHES = 500;
let serial = Date.now();

/** Counted here, so that neither product's answer is taken on trust. */
export async function listingsOf({ sql }: Database): Promise<{ everyone: Listing; searches: Listing[] }> {
  const emails = await sql<{ email: string }[]>`select email from users where deleted_at is null`;
  const parts = await sql<{ part: string }[]>`
    select part from users, substring(email from '^[a-z]+[.][a-z]+') part
    where part is not null group by part order by md5(part) limit ${SEARCHES}`;
  const lines = emails.map(({ email }) => email).join('\n');
  const totalOf = (part: string): number => lines.match(new RegExp(`${part.replace('.', '\\.')}.*`, 'g'))?.length ?? 0;
  return {
    everyone: { total: emails.length },
    searches: parts.map(({ part }) => ({ partOfEmail: part, total: totalOf(part) })),
  };
}

/** Each client has users of its own, so no two requests in flight are about the same one. */
function asOneself({ url, users }: Rival, count: number, exchangeOf: (user: SignedInUser) => Exchange): Job {
  const clients = Array.from({ length: count }, (_, client) => {
    const nextUser = inTurn(users.filter((_, index) => index % count === client));
    return { url, next: (): Exchange => exchangeOf(nextUser()) };
  });
  return (seconds) => drive(clients, seconds);
}

export const whoAmI = (rival: Rival, clients: number): Job =>
  asOneself(rival, clients, ({ whoAmI, email }) => ({
    ...whoAmI,
    isRight: (body): boolean => body.includes(`"email":"${email}"`),
  }));

export function renaming(rival: Rival, clients: number): Job {
  const latestNames = new Map<string, string>();
  const job = asOneself(rival, clients, ({ id, rename }): Exchange => {
    const name = `Name${(serial++).toString(36)}`;
    latestNames.set(id, name);
    return { ...rename(name), isRight: (body): boolean => body.includes(rival.renamed(name)) };
  });
  return async (seconds) => {
    latestNames.clear();
    const rate = await job(seconds);
    const stored = await rival.storedNames([...latestNames.keys()]);
    if (stored.filter(({ id, name }) => latestNames.get(id) === name).length !== latestNames.size)
      throw new Error(`${rival.name} did not store the new names`);
    return rate;
  };
}

export function listing({ url, list, totalKey }: Rival, clients: number, listings: Listing[]): Job {
  const next = inTurn(
    listings.map(({ partOfEmail, total }): Exchange => {
      const hasTotal = new RegExp(`"${totalKey}":${total}\\b`);
      const emails = new RegExp(`"email":"${partOfEmail ? `[^"]*${partOfEmail.replace('.', '\\.')}` : ''}`, 'g');
      return {
        ...list(partOfEmail),
        isRight: (body) => hasTotal.test(body) && body.match(emails)?.length === Math.min(total, PAGE),
      };
    }),
  );
  return (seconds) =>
    drive(
      Array.from({ length: clients }, () => ({ url, next })),
      seconds,
    );
}
