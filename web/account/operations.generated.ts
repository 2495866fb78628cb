// Generated from the .graphql files by `npm run generate`.
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** Who made an application. */
export type ApplicationOrigin =
  /** Rollcall, for `rollcall login --browser`. */
  | 'BUILT_IN'
  /** Someone with `applications:manage`. */
  | 'OPERATOR'
  /** The application itself, as OPENID_REGISTRATION allows. Nobody has checked its name. */
  | 'SELF_REGISTERED';

/** Whose protocol an identity provider speaks. Later releases may add values. */
export type IdentityProviderKind =
  /** Sign in with Apple. */
  | 'APPLE'
  /** GitHub, or a GitHub Enterprise Server. */
  | 'GITHUB'
  /** Google. */
  | 'GOOGLE'
  /** Microsoft Entra ID, and personal Microsoft accounts. */
  | 'MICROSOFT'
  /** Any OpenID Connect issuer. */
  | 'OIDC';

/** A way to show who one is. Later releases may add values. */
export type LoginMethod =
  /** A code that was mailed. */
  | 'EMAIL_CODE'
  /** The link in an invitation. */
  | 'INVITATION'
  /** A passkey. */
  | 'PASSKEY'
  /** An email or a username, and a password. */
  | 'PASSWORD'
  /** An account at an identity provider. */
  | 'PROVIDER'
  /** The second factor: a code from an authenticator app, or a recovery code. */
  | 'TOTP';

/** Who may sign up. */
export type SignUpPolicy =
  /** The same, with a solved `signUpChallenge`. */
  | 'CHALLENGE'
  /** Nobody. An invitation still works. */
  | 'CLOSED'
  /** Anyone in an allowed country. */
  | 'OPEN';

/** The fields to change. An omitted field stays as it is; null or empty text clears it. */
export type UpdateUserInput = {
  /** One line or several, at most 500 characters. */
  address?: string | null | undefined;
  /** Needs `users:write`, also for oneself. A JSON merge patch (RFC 7396), or null to empty it. An object of at most 4096 bytes, 8 levels and 200 values. */
  appMetadata?: unknown;
  /** An ISO 3166-1 alpha-2 code, in either case. */
  country?: string | null | undefined;
  /** In any script, at most 150 characters. */
  department?: string | null | undefined;
  /** Unique among live users, without regard to case. At most 254 characters. A user who has one cannot be left without. */
  email?: string | null | undefined;
  /** Needs `users:write`, also for oneself. If omitted, a new email is not verified. */
  emailVerified?: boolean | null | undefined;
  /** In any script, at most 150 characters. */
  firstName?: string | null | undefined;
  /** In any script, at most 150 characters. */
  lastName?: string | null | undefined;
  /** In any script, at most 150 characters. */
  nickname?: string | null | undefined;
  /** In any format, at most 50 characters. */
  phone?: string | null | undefined;
  /** Needs `users:write`, also for oneself. */
  status?: UserStatus | null | undefined;
  /** A JSON merge patch (RFC 7396), or null to empty it. An object of at most 4096 bytes, 8 levels and 200 values. */
  userMetadata?: unknown;
  /** 3 to 50 letters (A to Z), digits, `.`, `_` or `-`. Unique without regard to case. */
  username?: string | null | undefined;
};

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

export type AuthorizationRequestFragment = { applicationName: string, applicationOrigin: ApplicationOrigin, scopes: Array<string>, resources: Array<string>, redirectUri: string | null, deviceAddress: string | null };

export type AuthorizationRequestQueryVariables = Exact<{
  id: string;
}>;


export type AuthorizationRequestQuery = { request: { applicationName: string, applicationOrigin: ApplicationOrigin, scopes: Array<string>, resources: Array<string>, redirectUri: string | null, deviceAddress: string | null } | null };

export type DeviceRequestQueryVariables = Exact<{
  userCode: string;
}>;


export type DeviceRequestQuery = { request: { applicationName: string, applicationOrigin: ApplicationOrigin, scopes: Array<string>, resources: Array<string>, redirectUri: string | null, deviceAddress: string | null } | null };

export type AnswerAuthorizationRequestMutationVariables = Exact<{
  id: string;
  isAllowed: boolean;
}>;


export type AnswerAuthorizationRequestMutation = { payload: { resumeUrl: string | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type AnswerDeviceRequestMutationVariables = Exact<{
  userCode: string;
  isAllowed: boolean;
}>;


export type AnswerDeviceRequestMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type ProblemFragment = { code: UserErrorCode, field: string | null, message: string };

export type OfferQueryVariables = Exact<{ [key: string]: never; }>;


export type OfferQuery = { loginMethods: Array<LoginMethod>, signUpPolicy: SignUpPolicy, loginProviders: Array<{ slug: string, name: string, kind: IdentityProviderKind }> };

export type ChallengeQueryVariables = Exact<{ [key: string]: never; }>;


export type ChallengeQuery = { signUpChallenge: string | null };

export type InvitationQueryVariables = Exact<{
  token: string;
}>;


export type InvitationQuery = { invitationPreview: { email: string, needsLogin: boolean } | null };

export type AccountQueryVariables = Exact<{ [key: string]: never; }>;


export type AccountQuery = { me: { id: string, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, avatarUrl: string | null, createdAt: string, hasPassword: boolean, hasSecondFactor: boolean, passkeys: Array<{ id: string, name: string, createdAt: string, lastUsedAt: string | null }> | null, identities: Array<{ id: string, providerSlug: string, providerName: string, email: string | null, createdAt: string }> | null, consents: { nodes: Array<{ applicationId: string, applicationName: string, applicationOrigin: ApplicationOrigin, scopes: Array<string>, resources: Array<string>, lastLoginAt: string }> } | null, sessions: { nodes: Array<{ id: string, userAgent: string | null, address: string | null, refreshedAt: string, isCurrent: boolean }> } | null } | null };

export type RequestPasswordResetMutationVariables = Exact<{
  email: string;
}>;


export type RequestPasswordResetMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type ResetPasswordMutationVariables = Exact<{
  token: string;
  newPassword: string;
}>;


export type ResetPasswordMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type VerifyEmailMutationVariables = Exact<{
  token: string;
}>;


export type VerifyEmailMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type UndoEmailChangeMutationVariables = Exact<{
  token: string;
}>;


export type UndoEmailChangeMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type ReleaseEmailMutationVariables = Exact<{
  token: string;
}>;


export type ReleaseEmailMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type UpdateProfileMutationVariables = Exact<{
  id: string;
  input: UpdateUserInput;
}>;


export type UpdateProfileMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type SetAvatarMutationVariables = Exact<{
  id: string;
  imageId: string;
}>;


export type SetAvatarMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type ClearAvatarMutationVariables = Exact<{
  id: string;
}>;


export type ClearAvatarMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RequestEmailVerificationMutationVariables = Exact<{ [key: string]: never; }>;


export type RequestEmailVerificationMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RequestEmailChangeMutationVariables = Exact<{
  email: string;
  proof: string;
}>;


export type RequestEmailChangeMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type SetPasswordMutationVariables = Exact<{
  newPassword: string;
  proof: string;
}>;


export type SetPasswordMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RemovePasswordMutationVariables = Exact<{
  proof: string;
}>;


export type RemovePasswordMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RenamePasskeyMutationVariables = Exact<{
  id: string;
  name: string;
}>;


export type RenamePasskeyMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RemovePasskeyMutationVariables = Exact<{
  id: string;
  proof: string;
}>;


export type RemovePasskeyMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type SetUpTotpMutationVariables = Exact<{
  proof: string;
}>;


export type SetUpTotpMutation = { payload: { uri: string | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type EnableTotpMutationVariables = Exact<{
  code: string;
}>;


export type EnableTotpMutation = { payload: { recoveryCodes: Array<string> | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RenewRecoveryCodesMutationVariables = Exact<{
  proof: string;
}>;


export type RenewRecoveryCodesMutation = { payload: { recoveryCodes: Array<string> | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type DisableTotpMutationVariables = Exact<{
  proof: string;
}>;


export type DisableTotpMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type UnlinkIdentityMutationVariables = Exact<{
  id: string;
  proof: string;
}>;


export type UnlinkIdentityMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type EndSessionMutationVariables = Exact<{
  id: string;
}>;


export type EndSessionMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type EndAllSessionsMutationVariables = Exact<{ [key: string]: never; }>;


export type EndAllSessionsMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type DeleteAccountMutationVariables = Exact<{
  id: string;
}>;


export type DeleteAccountMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type RevokeConsentMutationVariables = Exact<{
  userId: string;
  applicationId: string;
}>;


export type RevokeConsentMutation = { payload: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

import type { TypedQuery } from 'rollcall-client';

export const AuthorizationRequestDocument: TypedQuery<AuthorizationRequestQuery, AuthorizationRequestQueryVariables> = "fragment AuthorizationRequest on AuthorizationRequest{applicationName applicationOrigin scopes resources redirectUri deviceAddress}query AuthorizationRequest($id:ID!){request:authorizationRequest(id:$id){...AuthorizationRequest}}";
export const DeviceRequestDocument: TypedQuery<DeviceRequestQuery, DeviceRequestQueryVariables> = "fragment AuthorizationRequest on AuthorizationRequest{applicationName applicationOrigin scopes resources redirectUri deviceAddress}query DeviceRequest($userCode:String!){request:deviceRequest(userCode:$userCode){...AuthorizationRequest}}";
export const AnswerAuthorizationRequestDocument: TypedQuery<AnswerAuthorizationRequestMutation, AnswerAuthorizationRequestMutationVariables> = "mutation AnswerAuthorizationRequest($id:ID!$isAllowed:Boolean!){payload:answerAuthorizationRequest(id:$id isAllowed:$isAllowed){resumeUrl userErrors{...Problem}}}fragment Problem on UserError{code field message}";
export const AnswerDeviceRequestDocument: TypedQuery<AnswerDeviceRequestMutation, AnswerDeviceRequestMutationVariables> = "mutation AnswerDeviceRequest($userCode:String!$isAllowed:Boolean!){payload:answerDeviceRequest(userCode:$userCode isAllowed:$isAllowed){userErrors{...Problem}}}fragment Problem on UserError{code field message}";
export const OfferDocument: TypedQuery<OfferQuery, OfferQueryVariables> = "query Offer{loginMethods signUpPolicy loginProviders{slug name kind}}";
export const ChallengeDocument: TypedQuery<ChallengeQuery, ChallengeQueryVariables> = "query Challenge{signUpChallenge}";
export const InvitationDocument: TypedQuery<InvitationQuery, InvitationQueryVariables> = "query Invitation($token:String!){invitationPreview(token:$token){email needsLogin}}";
export const AccountDocument: TypedQuery<AccountQuery, AccountQueryVariables> = "query Account{me{id email emailVerified username firstName lastName nickname phone address country avatarUrl createdAt hasPassword hasSecondFactor passkeys{id name createdAt lastUsedAt}identities{id providerSlug providerName email createdAt}consents(first:100){nodes{applicationId applicationName applicationOrigin scopes resources lastLoginAt}}sessions(first:100){nodes{id userAgent address refreshedAt isCurrent}}}}";
export const RequestPasswordResetDocument: TypedQuery<RequestPasswordResetMutation, RequestPasswordResetMutationVariables> = "fragment Problem on UserError{code field message}mutation RequestPasswordReset($email:String!){payload:requestPasswordReset(email:$email){userErrors{...Problem}}}";
export const ResetPasswordDocument: TypedQuery<ResetPasswordMutation, ResetPasswordMutationVariables> = "fragment Problem on UserError{code field message}mutation ResetPassword($token:String!$newPassword:String!){payload:resetPassword(token:$token newPassword:$newPassword){userErrors{...Problem}}}";
export const VerifyEmailDocument: TypedQuery<VerifyEmailMutation, VerifyEmailMutationVariables> = "fragment Problem on UserError{code field message}mutation VerifyEmail($token:String!){payload:verifyEmail(token:$token){userErrors{...Problem}}}";
export const UndoEmailChangeDocument: TypedQuery<UndoEmailChangeMutation, UndoEmailChangeMutationVariables> = "fragment Problem on UserError{code field message}mutation UndoEmailChange($token:String!){payload:undoEmailChange(token:$token){userErrors{...Problem}}}";
export const ReleaseEmailDocument: TypedQuery<ReleaseEmailMutation, ReleaseEmailMutationVariables> = "fragment Problem on UserError{code field message}mutation ReleaseEmail($token:String!){payload:releaseEmail(token:$token){userErrors{...Problem}}}";
export const UpdateProfileDocument: TypedQuery<UpdateProfileMutation, UpdateProfileMutationVariables> = "fragment Problem on UserError{code field message}mutation UpdateProfile($id:ID!$input:UpdateUserInput!){payload:updateUser(id:$id input:$input){userErrors{...Problem}}}";
export const SetAvatarDocument: TypedQuery<SetAvatarMutation, SetAvatarMutationVariables> = "fragment Problem on UserError{code field message}mutation SetAvatar($id:ID!$imageId:ID!){payload:setAvatar(id:$id imageId:$imageId){userErrors{...Problem}}}";
export const ClearAvatarDocument: TypedQuery<ClearAvatarMutation, ClearAvatarMutationVariables> = "fragment Problem on UserError{code field message}mutation ClearAvatar($id:ID!){payload:clearAvatar(id:$id){userErrors{...Problem}}}";
export const RequestEmailVerificationDocument: TypedQuery<RequestEmailVerificationMutation, RequestEmailVerificationMutationVariables> = "fragment Problem on UserError{code field message}mutation RequestEmailVerification{payload:requestEmailVerification{userErrors{...Problem}}}";
export const RequestEmailChangeDocument: TypedQuery<RequestEmailChangeMutation, RequestEmailChangeMutationVariables> = "fragment Problem on UserError{code field message}mutation RequestEmailChange($email:String!$proof:String!){payload:requestEmailChange(email:$email proof:$proof){userErrors{...Problem}}}";
export const SetPasswordDocument: TypedQuery<SetPasswordMutation, SetPasswordMutationVariables> = "fragment Problem on UserError{code field message}mutation SetPassword($newPassword:String!$proof:String!){payload:setPassword(newPassword:$newPassword proof:$proof){userErrors{...Problem}}}";
export const RemovePasswordDocument: TypedQuery<RemovePasswordMutation, RemovePasswordMutationVariables> = "fragment Problem on UserError{code field message}mutation RemovePassword($proof:String!){payload:removePassword(proof:$proof){userErrors{...Problem}}}";
export const RenamePasskeyDocument: TypedQuery<RenamePasskeyMutation, RenamePasskeyMutationVariables> = "fragment Problem on UserError{code field message}mutation RenamePasskey($id:ID!$name:String!){payload:renamePasskey(id:$id name:$name){userErrors{...Problem}}}";
export const RemovePasskeyDocument: TypedQuery<RemovePasskeyMutation, RemovePasskeyMutationVariables> = "fragment Problem on UserError{code field message}mutation RemovePasskey($id:ID!$proof:String!){payload:removePasskey(id:$id proof:$proof){userErrors{...Problem}}}";
export const SetUpTotpDocument: TypedQuery<SetUpTotpMutation, SetUpTotpMutationVariables> = "fragment Problem on UserError{code field message}mutation SetUpTotp($proof:String!){payload:setUpTotp(proof:$proof){uri userErrors{...Problem}}}";
export const EnableTotpDocument: TypedQuery<EnableTotpMutation, EnableTotpMutationVariables> = "fragment Problem on UserError{code field message}mutation EnableTotp($code:String!){payload:enableTotp(code:$code){recoveryCodes userErrors{...Problem}}}";
export const RenewRecoveryCodesDocument: TypedQuery<RenewRecoveryCodesMutation, RenewRecoveryCodesMutationVariables> = "fragment Problem on UserError{code field message}mutation RenewRecoveryCodes($proof:String!){payload:renewRecoveryCodes(proof:$proof){recoveryCodes userErrors{...Problem}}}";
export const DisableTotpDocument: TypedQuery<DisableTotpMutation, DisableTotpMutationVariables> = "fragment Problem on UserError{code field message}mutation DisableTotp($proof:String!){payload:disableTotp(proof:$proof){userErrors{...Problem}}}";
export const UnlinkIdentityDocument: TypedQuery<UnlinkIdentityMutation, UnlinkIdentityMutationVariables> = "fragment Problem on UserError{code field message}mutation UnlinkIdentity($id:ID!$proof:String!){payload:unlinkIdentity(id:$id proof:$proof){userErrors{...Problem}}}";
export const EndSessionDocument: TypedQuery<EndSessionMutation, EndSessionMutationVariables> = "fragment Problem on UserError{code field message}mutation EndSession($id:ID!){payload:endSession(id:$id){userErrors{...Problem}}}";
export const EndAllSessionsDocument: TypedQuery<EndAllSessionsMutation, EndAllSessionsMutationVariables> = "fragment Problem on UserError{code field message}mutation EndAllSessions{payload:endAllSessions{userErrors{...Problem}}}";
export const DeleteAccountDocument: TypedQuery<DeleteAccountMutation, DeleteAccountMutationVariables> = "fragment Problem on UserError{code field message}mutation DeleteAccount($id:ID!){payload:deleteUser(id:$id){userErrors{...Problem}}}";
export const RevokeConsentDocument: TypedQuery<RevokeConsentMutation, RevokeConsentMutationVariables> = "fragment Problem on UserError{code field message}mutation RevokeConsent($userId:ID!$applicationId:ID!){payload:revokeConsent(userId:$userId applicationId:$applicationId){userErrors{...Problem}}}";
