import { pino, type Logger, type DestinationStream } from 'pino';
import { PinoPretty } from 'pino-pretty';
import { withoutParameters } from './database/database-errors.js';
import { errorCode } from './errors.js';
import type { Settings } from './settings/settings.js';

export type Log = Logger;

/** Keeps a fixed set of properties, because libraries attach statements, rows and commands to their errors. */
function describeError(thrown: unknown): object {
  const error = withoutParameters(thrown);
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  return { type: name, code: errorCode(error), message, stack };
}

/** Pass errors as `{ err }`, always with a message: without one, pino prints the error's own. */
export function createLog(settings: Settings, destination: DestinationStream): Log {
  const format = settings.LOG_FORMAT ?? (settings.isProduction ? 'json' : 'pretty');
  return pino(
    { level: settings.LOG_LEVEL, serializers: { err: describeError } },
    format === 'json' ? destination : PinoPretty({ destination, ignore: 'pid,hostname' }),
  );
}
