import { Field, ID, ObjectType, registerEnumType } from 'type-graphql';
import { about } from '../../platform/graphql/describe.js';
import type { ChangeRecorder, NewChange } from '../changes/change-recorder.js';
import { changeType } from '../changes/changes.types.js';
import { READ_USERS } from '../users/users.declarations.js';

const ofCredential = { shownAs: 'CredentialChange', permission: READ_USERS, isAboutUser: true };

export const credentialChangeTypes = {
  CREDENTIAL_ADDED: { ...ofCredential, description: 'A user got a second factor, a passkey or a linked identity.' },
  CREDENTIAL_REMOVED: { ...ofCredential, description: 'A user lost a second factor, a passkey or a linked identity.' },
};

export type CredentialChangeType = keyof typeof credentialChangeTypes;

export type CredentialRecorder = ChangeRecorder<CredentialChangeType>;

export enum CredentialKind {
  TOTP = 'TOTP',
  PASSKEY = 'PASSKEY',
  IDENTITY = 'IDENTITY',
}

registerEnumType(CredentialKind, {
  name: 'CredentialKind',
  description: 'What kind of thing a user logs in with, besides a password. Later releases may add values.',
  valuesConfig: {
    TOTP: about('A second factor from an authenticator app.'),
    PASSKEY: about('A passkey.'),
    IDENTITY: about('An account at an identity provider.'),
  },
});

@ObjectType(changeType('A second factor, a passkey or a linked identity came or went. Never its secret.'))
export class CredentialChange {
  @Field(() => ID, about('Whose credential it is.'))
  userId!: string;

  @Field(() => CredentialKind, about('What kind of credential it is.'))
  credentialKind!: CredentialKind;

  @Field(() => ID, about("The credential's id. A user has one TOTP at most, which goes by the user's id."))
  credentialId!: string;
}

export function credentialChange(
  type: CredentialChangeType,
  credentialKind: CredentialKind,
  { id, userId }: { id: string; userId: string },
): NewChange<CredentialChangeType> {
  return { type, userId, data: { credentialKind, credentialId: id } };
}
