/** Walks through a stream of text and counts its lines. It holds only what has been read and not yet taken. */
export class TextCursor {
  ahead = '';
  /** The line on which `ahead` starts. */
  line = 1;

  constructor(private readonly chunks: AsyncIterator<string>) {}

  /** False at the end of the text. */
  async readMore(): Promise<boolean> {
    const next = await this.chunks.next();
    if (!next.done) this.ahead += next.value;
    return !next.done;
  }

  take(length: number): string {
    const taken = this.ahead.slice(0, length);
    this.ahead = this.ahead.slice(length);
    for (let index = -1; (index = taken.indexOf('\n', index + 1)) !== -1;) this.line += 1;
    return taken;
  }

  /** Moves on to the next character that matches, and returns it. Undefined at the end of the text. */
  async skipTo(character: RegExp): Promise<string | undefined> {
    do {
      const index = this.ahead.search(character);
      this.take(index === -1 ? this.ahead.length : index);
    } while (this.ahead === '' && (await this.readMore()));
    return this.ahead[0];
  }
}
