import { pageLanguage, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { commonMessages } from '../common.messages.js';
import { usersMessages } from '../users/users.messages.js';
import { userMessages } from './user.messages.js';

const { email, username, firstName, lastName, nickname, phone, address, country, password } = sharedMessages;
const { userMetadata, appMetadata, externalId } = userMessages;

/** By the names that the API has for a user's fields. */
export const FIELD_LABELS: Partial<Record<string, Message>> = {
  ...{ email, username, firstName, lastName, nickname, phone, address, country, password },
  ...{ userMetadata, appMetadata, externalId, avatarUrl: userMessages.picture },
  ...{ department: usersMessages.department, emailVerified: usersMessages.verified, status: commonMessages.status },
};

export const labelOf = (field: string): string => FIELD_LABELS[field]?.[pageLanguage()] ?? field;
