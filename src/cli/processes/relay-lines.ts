import type { Readable } from 'node:stream';
import type { DestinationStream } from 'pino';

/** Passes on whole lines only. Processes that wrote to one pipe themselves would tear each other's. */
export function relayLines(input: Readable | null, output: DestinationStream): void {
  let rest = '';
  input
    ?.setEncoding('utf8')
    .on('data', (text: string) => {
      const end = text.lastIndexOf('\n') + 1;
      if (end > 0) output.write(rest + text.slice(0, end));
      rest = end > 0 ? text.slice(end) : rest + text;
    })
    .on('end', () => {
      if (rest !== '') output.write(`${rest}\n`);
    });
}
