// Generated from the .graphql files by `npm run generate`.
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** What happened. Later releases may add values. */
export type ChangeType =
  /** A user got a second factor, a passkey or a linked identity. */
  | 'CREDENTIAL_ADDED'
  /** A user lost a second factor, a passkey or a linked identity. */
  | 'CREDENTIAL_REMOVED'
  /** A group was created. */
  | 'GROUP_CREATED'
  /** A group was deleted. Its members and grants have gone just before. */
  | 'GROUP_DELETED'
  /** A group got a new name or description. */
  | 'GROUP_UPDATED'
  /** A user joined a group. */
  | 'MEMBER_ADDED'
  /** A user left a group. */
  | 'MEMBER_REMOVED'
  /** A role was created. */
  | 'ROLE_CREATED'
  /** A role was deleted. Its grants have gone just before. */
  | 'ROLE_DELETED'
  /** A user or a group got a role. */
  | 'ROLE_GRANTED'
  /** A user or a group lost a role. */
  | 'ROLE_REVOKED'
  /** A role got a new name, description, permissions or `isCustomerRole`. */
  | 'ROLE_UPDATED'
  /** A session was ended, in any way but by expiring. */
  | 'SESSION_ENDED'
  /** A user logged in or signed up. */
  | 'SESSION_STARTED'
  /** A user signed up, or was created or imported. */
  | 'USER_CREATED'
  /** A user was deleted, and can be restored. */
  | 'USER_DELETED'
  /** A person was removed for good. Remove your copy too. */
  | 'USER_ERASED'
  /** A deleted user is live again. */
  | 'USER_RESTORED'
  /** A user's field or password changed. */
  | 'USER_UPDATED';

/** What kind of thing a user logs in with, besides a password. Later releases may add values. */
export type CredentialKind =
  /** An account at an identity provider. */
  | 'IDENTITY'
  /** A passkey. */
  | 'PASSKEY'
  /** A second factor from an authenticator app. */
  | 'TOTP';

/** What a user logs in with. */
export type LoginInput = {
  /** For a user with a second factor: a code from the app, or a recovery code. */
  code?: string | null | undefined;
  /** An email or a username. */
  identifier: string;
  /** The password. */
  password: string;
};

/** One of the first three, and `code` if the user has a second factor. */
export type ReauthenticateInput = {
  /** A code from the authenticator app, or a recovery code. */
  code?: string | null | undefined;
  /** A code from `requestLoginCode` for the caller's email. */
  emailCode?: string | null | undefined;
  /** The browser's answer to the options from `startPasskeyLogin`. */
  passkey?: unknown;
  /** The caller's password. */
  password?: string | null | undefined;
};

/** A new account, as its owner describes it. */
export type SignUpInput = {
  /** One line or several, at most 500 characters. */
  address?: string | null | undefined;
  /** The ALTCHA widget's payload, where `signUpChallenge` is not null. */
  challenge?: string | null | undefined;
  /** An ISO 3166-1 alpha-2 code, in either case. */
  country?: string | null | undefined;
  /** Unique among live users, without regard to case. At most 254 characters. */
  email: string;
  /** In any script, at most 150 characters. */
  firstName?: string | null | undefined;
  /** In any script, at most 150 characters. */
  lastName?: string | null | undefined;
  /** In any script, at most 150 characters. */
  nickname?: string | null | undefined;
  /** 8 to 256 characters of any kind, and not a common password. */
  password: string;
  /** In any format, at most 50 characters. */
  phone?: string | null | undefined;
  /** 3 to 50 letters (A to Z), digits, `.`, `_` or `-`. Unique without regard to case. */
  username?: string | null | undefined;
};

/** What happened to a user. */
export type UserChangeKind =
  /** A user signed up, or was created or imported. */
  | 'CREATED'
  /** A user was deleted, and can be restored. */
  | 'DELETED'
  /** A person was removed for good. Remove your copy too. */
  | 'ERASED'
  /** A deleted user is live again. */
  | 'RESTORED'
  /** A user's field or password changed. */
  | 'UPDATED';

/** What kind of thing is wrong. Codes never vary with the language. */
export type UserErrorCode =
  /** Sign-up is not open where the caller is. */
  | 'COUNTRY_NOT_ALLOWED'
  /** The user has to open the link in their verification mail before they can log in. */
  | 'EMAIL_NOT_VERIFIED'
  /** The value is malformed, missing or out of range. */
  | 'INVALID'
  /** The credentials do not match an active user. */
  | 'INVALID_CREDENTIALS'
  /** The token is unknown, expired or used up. */
  | 'INVALID_TOKEN'
  /** The change would leave no active administrator. */
  | 'LAST_ADMINISTRATOR'
  /** The change would leave the caller with no way to log in. */
  | 'LAST_LOGIN_METHOD'
  /** Nothing has this id. */
  | 'NOT_FOUND'
  /** The first factor is right. Ask for a code, and send it to `completeLogin` with the ticket. */
  | 'SECOND_FACTOR_REQUIRED'
  /** The value must be unique, and is in use. */
  | 'TAKEN'
  /** `expectedVersion` is not the current version. */
  | 'VERSION_CONFLICT'
  /** The password is too short or too common. */
  | 'WEAK_PASSWORD';

/** Whether a user may log in. */
export type UserStatus =
  /** May log in, and is visible as a `PublicUser`. */
  | 'ACTIVE'
  /** Cannot log in and is hidden from strangers, but keeps the email and username. */
  | 'INACTIVE';

export type UserErrorFragment = { code: UserErrorCode, field: string | null, message: string };

export type UserFragment = { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null };

export type UserSnapshotFragment = { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null };

export type SessionUserFragment = { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null };

export type SessionFragment = { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> };

type Change_CredentialChange_Fragment = { __typename: 'CredentialChange', userId: string, credentialKind: CredentialKind, credentialId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null };

type Change_GrantChange_Fragment = { __typename: 'GrantChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, grant: { id: string, roleId: string, userId: string | null, groupId: string | null, resource: string | null, createdAt: string } };

type Change_GroupChange_Fragment = { __typename: 'GroupChange', groupId: string, name: string, description: string | null, createdAt: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null };

type Change_MembershipChange_Fragment = { __typename: 'MembershipChange', groupId: string, userId: string, createdAt: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null };

type Change_RoleChange_Fragment = { __typename: 'RoleChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, role: { id: string, name: string, description: string | null, permissions: Array<string>, createdAt: string } };

type Change_SessionChange_Fragment = { __typename: 'SessionChange', sessionId: string, userId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null };

type Change_UserChange_Fragment = { __typename: 'UserChange', kind: UserChangeKind, userId: string, version: number, changedFields: Array<string>, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null } | null };

export type ChangeFragment =
  | Change_CredentialChange_Fragment
  | Change_GrantChange_Fragment
  | Change_GroupChange_Fragment
  | Change_MembershipChange_Fragment
  | Change_RoleChange_Fragment
  | Change_SessionChange_Fragment
  | Change_UserChange_Fragment
;

export type SignUpMutationVariables = Exact<{
  input: SignUpInput;
}>;


export type SignUpMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type LoginMutationVariables = Exact<{
  input: LoginInput;
}>;


export type LoginMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type CompleteLoginMutationVariables = Exact<{
  ticket: string;
  code: string;
}>;


export type CompleteLoginMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RequestLoginCodeMutationVariables = Exact<{
  email: string;
}>;


export type RequestLoginCodeMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type LoginWithCodeMutationVariables = Exact<{
  email: string;
  code: string;
  challenge?: string | null | undefined;
}>;


export type LoginWithCodeMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type AcceptInvitationMutationVariables = Exact<{
  token: string;
  password?: string | null | undefined;
}>;


export type AcceptInvitationMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type StartPasskeyLoginMutationVariables = Exact<{ [key: string]: never; }>;


export type StartPasskeyLoginMutation = { payload: { options: unknown } };

export type LoginWithPasskeyMutationVariables = Exact<{
  response: unknown;
}>;


export type LoginWithPasskeyMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type StartPasskeyRegistrationMutationVariables = Exact<{
  proof: string;
}>;


export type StartPasskeyRegistrationMutation = { payload: { options: unknown, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type AddPasskeyMutationVariables = Exact<{
  response: unknown;
  name?: string | null | undefined;
}>;


export type AddPasskeyMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type LoginWithProviderMutationVariables = Exact<{
  code: string;
  codeVerifier: string;
  challenge?: string | null | undefined;
}>;


export type LoginWithProviderMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type LinkIdentityMutationVariables = Exact<{
  code: string;
  codeVerifier: string;
  proof: string;
}>;


export type LinkIdentityMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type ReauthenticateMutationVariables = Exact<{
  input: ReauthenticateInput;
}>;


export type ReauthenticateMutation = { payload: { proof: string | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RefreshMutationVariables = Exact<{
  refreshToken: string;
}>;


export type RefreshMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RefreshCookieMutationVariables = Exact<{ [key: string]: never; }>;


export type RefreshCookieMutation = { payload: { ticket: string | null, proof: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null, access: { token: string } | null, tokens: { accessToken: string, refreshToken: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type LogoutMutationVariables = Exact<{ [key: string]: never; }>;


export type LogoutMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type ChangeCursorQueryVariables = Exact<{ [key: string]: never; }>;


export type ChangeCursorQuery = { changeCursor: string };

export type ChangedSubscriptionVariables = Exact<{
  after?: string | null | undefined;
  types?: Array<ChangeType> | ChangeType | null | undefined;
  userId?: string | null | undefined;
}>;


export type ChangedSubscription = { changed:
    | { __typename: 'CredentialChange', userId: string, credentialKind: CredentialKind, credentialId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'GrantChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, grant: { id: string, roleId: string, userId: string | null, groupId: string | null, resource: string | null, createdAt: string } }
    | { __typename: 'GroupChange', groupId: string, name: string, description: string | null, createdAt: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'MembershipChange', groupId: string, userId: string, createdAt: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'RoleChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, role: { id: string, name: string, description: string | null, permissions: Array<string>, createdAt: string } }
    | { __typename: 'SessionChange', sessionId: string, userId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'UserChange', kind: UserChangeKind, userId: string, version: number, changedFields: Array<string>, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null } | null }
   };

export type ConsumeSubscriptionVariables = Exact<{
  consumer: string;
}>;


export type ConsumeSubscription = { consume:
    | { __typename: 'CredentialChange', userId: string, credentialKind: CredentialKind, credentialId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'GrantChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, grant: { id: string, roleId: string, userId: string | null, groupId: string | null, resource: string | null, createdAt: string } }
    | { __typename: 'GroupChange', groupId: string, name: string, description: string | null, createdAt: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'MembershipChange', groupId: string, userId: string, createdAt: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'RoleChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, role: { id: string, name: string, description: string | null, permissions: Array<string>, createdAt: string } }
    | { __typename: 'SessionChange', sessionId: string, userId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'UserChange', kind: UserChangeKind, userId: string, version: number, changedFields: Array<string>, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null } | null }
   };

export type AcknowledgeMutationVariables = Exact<{
  consumer: string;
  cursor: string;
}>;


export type AcknowledgeMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type UserPageQueryVariables = Exact<{
  after?: string | null | undefined;
}>;


export type UserPageQuery = { users: { changeCursor: string, nodes: Array<{ id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type OneUserQueryVariables = Exact<{
  id: string;
}>;


export type OneUserQuery = { user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null } | null };

export type UserChangedSubscriptionVariables = Exact<{
  after?: string | null | undefined;
  userId?: string | null | undefined;
}>;


export type UserChangedSubscription = { userChanged: { cursor: string, userId: string, version: number, user: { id: string, version: number, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown, createdAt: string, updatedAt: string, deletedAt: string | null } | null } };

export type EndedSessionsQueryVariables = Exact<{
  after: string;
}>;


export type EndedSessionsQuery = { changes: { cursor: string, hasMore: boolean, nodes: Array<
      | { __typename: 'CredentialChange' }
      | { __typename: 'GrantChange' }
      | { __typename: 'GroupChange' }
      | { __typename: 'MembershipChange' }
      | { __typename: 'RoleChange' }
      | { __typename: 'SessionChange', sessionId: string }
      | { __typename: 'UserChange' }
    > } };

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = { me: { id: string } | null };

import type { TypedQuery } from './documents.js';

export const SignUpDocument: TypedQuery<SignUpMutation, SignUpMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation SignUp($input:SignUpInput!){payload:signUp(input:$input){...Session}}";
export const LoginDocument: TypedQuery<LoginMutation, LoginMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation Login($input:LoginInput!){payload:login(input:$input){...Session}}";
export const CompleteLoginDocument: TypedQuery<CompleteLoginMutation, CompleteLoginMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation CompleteLogin($ticket:String!$code:String!){payload:completeLogin(ticket:$ticket code:$code){...Session}}";
export const RequestLoginCodeDocument: TypedQuery<RequestLoginCodeMutation, RequestLoginCodeMutationVariables> = "fragment UserError on UserError{code field message}mutation RequestLoginCode($email:String!){payload:requestLoginCode(email:$email){userErrors{...UserError}}}";
export const LoginWithCodeDocument: TypedQuery<LoginWithCodeMutation, LoginWithCodeMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation LoginWithCode($email:String!$code:String!$challenge:String){payload:loginWithCode(email:$email code:$code challenge:$challenge){...Session}}";
export const AcceptInvitationDocument: TypedQuery<AcceptInvitationMutation, AcceptInvitationMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation AcceptInvitation($token:String!$password:String){payload:acceptInvitation(token:$token password:$password){...Session}}";
export const StartPasskeyLoginDocument: TypedQuery<StartPasskeyLoginMutation, StartPasskeyLoginMutationVariables> = "mutation StartPasskeyLogin{payload:startPasskeyLogin{options}}";
export const LoginWithPasskeyDocument: TypedQuery<LoginWithPasskeyMutation, LoginWithPasskeyMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation LoginWithPasskey($response:JSON!){payload:loginWithPasskey(response:$response){...Session}}";
export const StartPasskeyRegistrationDocument: TypedQuery<StartPasskeyRegistrationMutation, StartPasskeyRegistrationMutationVariables> = "fragment UserError on UserError{code field message}mutation StartPasskeyRegistration($proof:String!){payload:startPasskeyRegistration(proof:$proof){options userErrors{...UserError}}}";
export const AddPasskeyDocument: TypedQuery<AddPasskeyMutation, AddPasskeyMutationVariables> = "fragment UserError on UserError{code field message}mutation AddPasskey($response:JSON!$name:String){payload:addPasskey(response:$response name:$name){userErrors{...UserError}}}";
export const LoginWithProviderDocument: TypedQuery<LoginWithProviderMutation, LoginWithProviderMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation LoginWithProvider($code:String!$codeVerifier:String!$challenge:String){payload:loginWithProvider(code:$code codeVerifier:$codeVerifier challenge:$challenge){...Session}}";
export const LinkIdentityDocument: TypedQuery<LinkIdentityMutation, LinkIdentityMutationVariables> = "fragment UserError on UserError{code field message}mutation LinkIdentity($code:String!$codeVerifier:String!$proof:String!){payload:linkIdentity(code:$code codeVerifier:$codeVerifier proof:$proof){userErrors{...UserError}}}";
export const ReauthenticateDocument: TypedQuery<ReauthenticateMutation, ReauthenticateMutationVariables> = "fragment UserError on UserError{code field message}mutation Reauthenticate($input:ReauthenticateInput!){payload:reauthenticate(input:$input){proof userErrors{...UserError}}}";
export const RefreshDocument: TypedQuery<RefreshMutation, RefreshMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation Refresh($refreshToken:String!){payload:refreshSession(refreshToken:$refreshToken){...Session}}";
export const RefreshCookieDocument: TypedQuery<RefreshCookieMutation, RefreshCookieMutationVariables> = "fragment UserError on UserError{code field message}fragment SessionUser on User{id version email emailVerified username firstName lastName nickname avatarUrl}fragment Session on SessionPayload{user{...SessionUser}access{token}tokens{accessToken refreshToken}ticket proof userErrors{...UserError}}mutation RefreshCookie{payload:refreshCookieSession{...Session}}";
export const LogoutDocument: TypedQuery<LogoutMutation, LogoutMutationVariables> = "fragment UserError on UserError{code field message}mutation Logout{payload:logout{userErrors{...UserError}}}";
export const ChangeCursorDocument: TypedQuery<ChangeCursorQuery, ChangeCursorQueryVariables> = "query ChangeCursor{changeCursor}";
export const ChangedDocument: TypedQuery<ChangedSubscription, ChangedSubscriptionVariables> = "fragment UserSnapshot on UserSnapshot{id version email emailVerified username firstName lastName nickname phone address country department avatarUrl externalId status userMetadata appMetadata createdAt updatedAt deletedAt}fragment Change on Change{__typename cursor type occurredAt actorId ...on UserChange{kind userId version changedFields user{...UserSnapshot}}...on GroupChange{groupId name description createdAt}...on MembershipChange{groupId userId createdAt}...on RoleChange{role{id name description permissions createdAt}}...on GrantChange{grant{id roleId userId groupId resource createdAt}}...on SessionChange{sessionId userId}...on CredentialChange{userId credentialKind credentialId}}subscription Changed($after:String$types:[ChangeType!]$userId:ID){changed(after:$after types:$types userId:$userId){...Change}}";
export const ConsumeDocument: TypedQuery<ConsumeSubscription, ConsumeSubscriptionVariables> = "fragment UserSnapshot on UserSnapshot{id version email emailVerified username firstName lastName nickname phone address country department avatarUrl externalId status userMetadata appMetadata createdAt updatedAt deletedAt}fragment Change on Change{__typename cursor type occurredAt actorId ...on UserChange{kind userId version changedFields user{...UserSnapshot}}...on GroupChange{groupId name description createdAt}...on MembershipChange{groupId userId createdAt}...on RoleChange{role{id name description permissions createdAt}}...on GrantChange{grant{id roleId userId groupId resource createdAt}}...on SessionChange{sessionId userId}...on CredentialChange{userId credentialKind credentialId}}subscription Consume($consumer:String!){consume(consumer:$consumer){...Change}}";
export const AcknowledgeDocument: TypedQuery<AcknowledgeMutation, AcknowledgeMutationVariables> = "fragment UserError on UserError{code field message}mutation Acknowledge($consumer:String!$cursor:String!){payload:acknowledge(consumer:$consumer cursor:$cursor){userErrors{...UserError}}}";
export const UserPageDocument: TypedQuery<UserPageQuery, UserPageQueryVariables> = "fragment User on User{id version email emailVerified username firstName lastName nickname phone address country department avatarUrl externalId status userMetadata appMetadata createdAt updatedAt deletedAt}query UserPage($after:String){users(first:100 after:$after){changeCursor nodes{...User}pageInfo{hasNextPage endCursor}}}";
export const OneUserDocument: TypedQuery<OneUserQuery, OneUserQueryVariables> = "fragment User on User{id version email emailVerified username firstName lastName nickname phone address country department avatarUrl externalId status userMetadata appMetadata createdAt updatedAt deletedAt}query OneUser($id:ID!){user(id:$id){...User}}";
export const UserChangedDocument: TypedQuery<UserChangedSubscription, UserChangedSubscriptionVariables> = "fragment UserSnapshot on UserSnapshot{id version email emailVerified username firstName lastName nickname phone address country department avatarUrl externalId status userMetadata appMetadata createdAt updatedAt deletedAt}subscription UserChanged($after:String$userId:ID){userChanged(after:$after userId:$userId){cursor userId version user{...UserSnapshot}}}";
export const EndedSessionsDocument: TypedQuery<EndedSessionsQuery, EndedSessionsQueryVariables> = "query EndedSessions($after:String!){changes(after:$after first:1000 types:[SESSION_ENDED]){cursor hasMore nodes{__typename ...on SessionChange{sessionId}}}}";
export const MeDocument: TypedQuery<MeQuery, MeQueryVariables> = "query Me{me{id}}";
