/** Names as a list for a statement. The driver's own helper guesses its meaning from the words before it. */
export function quoted(names: readonly string[]): string {
  return names.map((name) => `"${name.replaceAll('"', '""')}"`).join(', ');
}
