import { hashKind } from './hash-kind.js';

const PATTERN =
  /^(?:argon2|\{argon2\}|\{ARGON2\})?(\$argon2(?:id|i|d)\$(?:v=1[69]\$)?(?=[^$]*m=(\d+))(?=[^$]*t=(\d+))(?=[^$]*p=(\d+))(?:[mtp]=\d+,?){3}\$[\w+/]{11,200}\$[\w+/]{16,200})$/;

export const argon2Kind = hashKind(PATTERN, ([hash = '', ...costs]) => {
  const [kibibytes = 0, passes = 0, lanes = 0] = costs.map(Number);
  const isPossible = passes >= 1 && lanes >= 1 && lanes <= 16 && kibibytes >= 8 * lanes;
  return {
    isAffordable: isPossible && kibibytes <= 2 ** 18 && kibibytes * passes <= 2 ** 21,
    async matches(password): Promise<boolean> {
      const { verify } = await import('@node-rs/argon2');
      return verify(hash, password).catch(() => false);
    },
  };
});
