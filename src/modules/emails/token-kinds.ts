import { DAY, HOUR } from '../../platform/clock.js';
import type { TokenKind } from '../mail/mailed-tokens.js';

export const RESET_TOKEN: TokenKind = { name: 'PASSWORD_RESET', lifetime: HOUR, mostOpen: 5 };

/** What an address on probation gets in place of a reset token. */
export const RELEASE_TOKEN: TokenKind = { name: 'EMAIL_RELEASE', lifetime: HOUR, mostOpen: 5 };

export const VERIFICATION_TOKEN: TokenKind = { name: 'EMAIL_VERIFICATION', lifetime: DAY };

export const UNDO_TOKEN: TokenKind = { name: 'EMAIL_CHANGE_UNDO', lifetime: 7 * DAY };
