import { SetupError } from '../../../platform/errors.js';
import { joined, type Message } from '../../../platform/messages/message.js';
import { fileMessages } from './file.messages.js';

/** Why a file cannot be imported at all. The command prints it in English, and the route in the caller's language. */
export class FileError extends SetupError {
  constructor(readonly text: Message) {
    super(text.en);
  }

  static at(line: number, text: Message): FileError {
    return new FileError(joined([fileMessages.atLine(line), text]));
  }
}

/** Takes something that was assumed about a file. It may be repeated. */
export type Notify = (notice: Message) => void;
