/** Splits at `\n` alone. `onPartial` sees each unfinished line, and may throw to bound its length. */
export async function* linesOf(
  texts: AsyncIterable<string>,
  onPartial?: (partial: string) => void,
): AsyncGenerator<string> {
  let rest = '';
  for await (const text of texts) {
    const lines = text.split('\n');
    lines[0] = rest + (lines[0] ?? '');
    rest = lines.pop() ?? '';
    yield* lines;
    onPartial?.(rest);
  }
  if (rest) yield rest;
}
