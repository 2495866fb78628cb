import { Field, ID, ObjectType } from 'type-graphql';
import { about } from '../../platform/graphql/describe.js';
import type { ChangeRecorder } from '../changes/change-recorder.js';
import { changeType } from '../changes/changes.types.js';
import { READ_USERS } from '../users/users.declarations.js';

const ofSession = { shownAs: 'SessionChange', permission: READ_USERS, isAboutUser: true };

export const sessionChangeTypes = {
  SESSION_STARTED: { ...ofSession, description: 'A user logged in or signed up.' },
  SESSION_ENDED: { ...ofSession, description: 'A session was ended, in any way but by expiring.' },
};

export type SessionRecorder = ChangeRecorder<keyof typeof sessionChangeTypes>;

@ObjectType(changeType('A session started or ended.'))
export class SessionChange {
  @Field(() => ID, about('The `sid` claim of its access tokens.'))
  sessionId!: string;

  @Field(() => ID, about('Whose session it is.'))
  userId!: string;
}
