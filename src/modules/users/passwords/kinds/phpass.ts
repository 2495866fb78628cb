import { inWorker } from '../../../../platform/in-worker.js';
import { areSame, hashKind } from './hash-kind.js';

const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const [LEAST_COST, MOST_COST] = [7, 18];

/** Six bits to a character, low bits first. */
function decoded(text: string): Buffer {
  const number = Array.from(text).reduceRight((sum, each) => sum * 64n + BigInt(ALPHABET.indexOf(each)), 0n);
  return Buffer.from(number.toString(16).padStart(32, '0'), 'hex').reverse();
}

/** WordPress before 6.8, and phpBB. Both trim a password. */
export const phpassKind = hashKind(
  /^\$[PH]\$([./A-Za-z\d])([./A-Za-z\d]{8})([./A-Za-z\d]{21}[./01])$/,
  ([letter = '', salt, hash = '']) => {
    const cost = ALPHABET.indexOf(letter);
    return {
      isAffordable: cost >= LEAST_COST && cost <= MOST_COST,
      async matches(password): Promise<boolean> {
        const work = { salt, password: password.trim(), rounds: 2 ** cost };
        return areSame(decoded(hash), await inWorker<Uint8Array>('modules/users/passwords/kinds/phpass', work));
      },
    };
  },
);
