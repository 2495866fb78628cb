/** A bracket, or a string, which may run past the end of the text. */
const LANDMARK = /[{}[\]]|"(?:[^"\\]|\\.)*(?<ending>"|\\?$)/gs;

/**
 * Finds the end of an object by its brackets alone, so that one bad row does not cost the rows after it. stream-json
 * cannot go on after an error.
 */
export class JsonSkipper {
  private depth = 0;
  /** Stands for a string that the previous text left open. */
  private openString = '';

  /** Takes the object's text piece by piece. Once it ends, returns how much of the latest piece was part of it. */
  skip(piece: string): number | undefined {
    const carried = this.openString;
    this.openString = '';
    for (const { 0: landmark, index, groups } of (carried + piece).matchAll(LANDMARK)) {
      if (groups?.ending !== undefined) this.openString = groups.ending === '"' ? '' : `"${groups.ending}`;
      else if (landmark === '{' || landmark === '[') this.depth += 1;
      else if (--this.depth === 0) return index + 1 - carried.length;
    }
    return undefined;
  }
}
