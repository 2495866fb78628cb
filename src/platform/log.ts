import { openSync } from 'node:fs';
import { destination as fileDestination, multistream, pino, type DestinationStream, type Logger } from 'pino';
import { PinoPretty } from 'pino-pretty';
import { isUnavailable, withoutParameters } from './database/database-errors.js';
import { errorCode, SetupError } from './errors.js';
import type { Settings } from './settings/settings.js';

export type Log = Logger;

const KILOBYTE = 1024;

/** Keeps a fixed set of properties, because libraries attach statements, rows and commands to their errors. */
function describeError(thrown: unknown): object {
  const error = withoutParameters(thrown);
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  // Where in our code an outage or a wrong setting was met is of no help to anyone.
  const isOutside = error instanceof SetupError || isUnavailable(error);
  return { type: name, code: errorCode(error), message, stack: isOutside ? undefined : stack };
}

/** Writes a few times a second and at exit, rather than once for each line. A full disk does not end the process. */
export function bufferedOutput(descriptor: number): DestinationStream {
  const sizes = { minLength: 32 * KILOBYTE, maxWrite: 48 * KILOBYTE, maxLength: 16 * KILOBYTE * KILOBYTE };
  // Buffers, because in text mode the stream would measure all of its pending output again for each line.
  const output = fileDestination({
    dest: descriptor,
    sync: false,
    periodicFlush: 100,
    contentMode: 'buffer',
    ...sizes,
  });
  const writeBytes = output.write.bind(output) as unknown as (bytes: Buffer) => boolean;
  output.write = (line): boolean => writeBytes(Buffer.from(line));
  return output.on('error', () => undefined);
}

export function serverOutput({ isProduction }: Settings): DestinationStream {
  return isProduction ? bufferedOutput(1) : process.stdout;
}

function openLogFile(path: string): DestinationStream {
  try {
    return bufferedOutput(openSync(path, 'a', 0o640));
  } catch (error) {
    throw new SetupError(
      `Cannot write ${path} (${errorCode(error) ?? 'unknown error'}). Correct LOG_FILE, or unset it.`,
    );
  }
}

/** Pass errors as `{ err }`, always with a message: without one, pino prints the error's own. */
export function createLog(settings: Settings, destination: DestinationStream): Log {
  const { LOG_FORMAT = settings.isProduction ? 'json' : 'pretty', LOG_LEVEL: level, LOG_FILE } = settings;
  const output =
    LOG_FORMAT === 'json'
      ? destination
      : PinoPretty({
          destination,
          ignore: 'pid,hostname',
          singleLine: true,
          colorize: 'isTTY' in destination && destination.isTTY === true,
        });
  const both = (file: string): DestinationStream =>
    multistream([output, openLogFile(file)].map((stream) => ({ stream, level: 'debug' })));
  return pino({ level, serializers: { err: describeError } }, LOG_FILE === undefined ? output : both(LOG_FILE));
}
