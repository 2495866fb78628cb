import { fromBase64, hashKind } from './hash-kind.js';
import { readPbkdf2 } from './pbkdf2.js';

const ALGORITHMS = ['sha1', 'sha256', 'sha512'];
const VERSION_2_BYTES = 49;
const HEADER_BYTES = 13;

/** ASP.NET Identity. The first byte gives the version, and version 3 has its parameters after that. */
export const aspNetKind = hashKind(/^((?:AQAAAA|A[A-P])[A-Za-z\d+/]{50,300}={0,2})$/, ([text]) => {
  const bytes = fromBase64(text);
  if (bytes[0] === 0)
    return bytes.length === VERSION_2_BYTES
      ? readPbkdf2('sha1', 1000, bytes.subarray(1, 17), bytes.subarray(17))
      : null;

  const keyStart = HEADER_BYTES + bytes.readUInt32BE(9);
  const algorithm = ALGORITHMS[bytes.readUInt32BE(1)] ?? '';
  return readPbkdf2(algorithm, bytes.readUInt32BE(5), bytes.subarray(HEADER_BYTES, keyStart), bytes.subarray(keyStart));
});
