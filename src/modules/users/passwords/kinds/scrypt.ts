import { scrypt } from 'node:crypto';

const MOST_BYTES = 128 * 2 ** 20;

export interface ScryptCost {
  N: number;
  r: number;
}

export const isAffordableScrypt = ({ N, r }: ScryptCost): boolean =>
  N > 1 && r >= 1 && N < 2 ** (16 * r) && 128 * N * r <= MOST_BYTES;

export function scryptKey(password: string, salt: Buffer | string, bytes: number, cost: ScryptCost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password, salt, bytes, { ...cost, p: 1, maxmem: 2 * MOST_BYTES }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
