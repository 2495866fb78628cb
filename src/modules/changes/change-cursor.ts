import { ApiError } from '../../platform/errors.js';
import { inputMessages } from '../../platform/messages/input.messages.js';
import { decodeCursor, encodeCursor } from '../../platform/paging/cursor.js';
import { Refusal } from '../../platform/validation.js';
import { changeMessages } from './changes.messages.js';

/** A place in the log: just after the change at `position`. A reset or a restore voids it, by a new epoch. */
export interface LogPlace {
  epoch: string;
  position: number;
  /** The branch in which that change was placed. Empty before the first. */
  branch: string;
}

const SCOPE = 'changes';

export function cursorAt({ epoch, position, branch }: LogPlace): string {
  return encodeCursor(SCOPE, branch === '' ? [epoch, position] : [epoch, position, branch]);
}

export function logPlace(cursor: string): LogPlace | Refusal {
  const [epoch, position, branch = ''] = decodeCursor(SCOPE, cursor) ?? [];
  const isPosition = typeof position === 'number' && Number.isSafeInteger(position) && position >= 0;
  return typeof epoch === 'string' && isPosition && typeof branch === 'string'
    ? { epoch, position, branch }
    : new Refusal(inputMessages.foreignCursor);
}

export function cursorExpired(): ApiError {
  return new ApiError('CURSOR_EXPIRED', changeMessages.cursorExpired);
}
