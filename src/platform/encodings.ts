/** The encoding that a file's first bytes give away, by a byte-order mark or by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | null {
  const start = bytes.toString('hex', 0, 3);
  if (start.startsWith('fffe') || bytes[1] === 0) return 'utf-16le';
  if (start.startsWith('feff') || bytes[0] === 0) return 'utf-16be';
  return start === 'efbbbf' ? 'utf-8' : null;
}

/** A small text file as editors save it. */
export function decodeText(bytes: Buffer): string {
  return new TextDecoder(markedEncoding(bytes) ?? 'utf-8').decode(bytes);
}
