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

/** What an audit event records. Later releases may add values. */
export type AuditAction =
  /** An API key was made. */
  | 'API_KEY_CREATED'
  /** An API key was revoked. */
  | 'API_KEY_REVOKED'
  /** An application was made, or registered itself. */
  | 'APPLICATION_CREATED'
  /** An application was deleted. */
  | 'APPLICATION_DELETED'
  /** A user logged in to an application. */
  | 'APPLICATION_LOGIN'
  /** An application got a new secret. */
  | 'APPLICATION_SECRET_RENEWED'
  /** An application's used code or refresh token came back, and its grant was ended. */
  | 'APPLICATION_TOKEN_REUSED'
  /** An application was changed. */
  | 'APPLICATION_UPDATED'
  /** The database was restored, or a replica was promoted. Changes may have been lost. */
  | 'CHANGE_LOG_FORKED'
  /** A user let an application in, or allowed it more. */
  | 'CONSENT_GIVEN'
  /** An application's access to a user was revoked. */
  | 'CONSENT_REVOKED'
  /** A consumer was created. */
  | 'CONSUMER_CREATED'
  /** A consumer was deleted. */
  | 'CONSUMER_DELETED'
  /** A consumer was moved to another cursor. */
  | 'CONSUMER_REWOUND'
  /** The owner of a never-verified email proved it, and the account lost the ways in that it had. */
  | 'EARLIER_CREDENTIALS_REMOVED'
  /** A user's email was changed. */
  | 'EMAIL_CHANGED'
  /** A user asked for a new email, which applies once it is confirmed. */
  | 'EMAIL_CHANGE_REQUESTED'
  /** The owner of a former email took the account back. */
  | 'EMAIL_CHANGE_UNDONE'
  /** The owner of a never-verified email took it off the account. */
  | 'EMAIL_RELEASED'
  /** A user showed that the email is theirs. */
  | 'EMAIL_VERIFIED'
  /** All users were asked for at GET /export. */
  | 'EXPORT_STARTED'
  /** A group was created. */
  | 'GROUP_CREATED'
  /** A group was deleted. */
  | 'GROUP_DELETED'
  /** The subject joined a group. */
  | 'GROUP_MEMBER_ADDED'
  /** The subject left a group. */
  | 'GROUP_MEMBER_REMOVED'
  /** A group got a new name or description. */
  | 'GROUP_UPDATED'
  /** An account at an identity provider became one of a user's ways to log in. */
  | 'IDENTITY_LINKED'
  /** An identity provider was added. */
  | 'IDENTITY_PROVIDER_CREATED'
  /** An identity provider was deleted, with its identities. */
  | 'IDENTITY_PROVIDER_DELETED'
  /** An identity provider was changed. The details name the fields. */
  | 'IDENTITY_PROVIDER_UPDATED'
  /** A user lost an identity. */
  | 'IDENTITY_UNLINKED'
  /** A file was sent to POST /import, other than for a dry run. */
  | 'IMPORT_STARTED'
  /** The subject accepted an invitation. */
  | 'INVITATION_ACCEPTED'
  /** An invitation was revoked. */
  | 'INVITATION_REVOKED'
  /** Someone was invited, or an invitation was sent again. */
  | 'INVITATION_SENT'
  /** A user logged out. */
  | 'LOGGED_OUT'
  /** A login code was asked for. The subject is the user who has the email, or had it last. */
  | 'LOGIN_CODE_REQUESTED'
  /** A login was refused. The subject is the user who has the email or username, or had it last, if any. */
  | 'LOGIN_FAILED'
  /** A user logged in. */
  | 'LOGIN_SUCCEEDED'
  /** A user added a passkey. */
  | 'PASSKEY_ADDED'
  /** A passkey was removed. */
  | 'PASSKEY_REMOVED'
  /** A passkey got a new name. */
  | 'PASSKEY_RENAMED'
  /** A password was changed, set or reset. */
  | 'PASSWORD_CHANGED'
  /** A reset mail was asked for. The subject is the user who has the email, or had it last. */
  | 'PASSWORD_RESET_REQUESTED'
  /** A logged-in user showed again who they are, and got a proof. */
  | 'REAUTHENTICATED'
  /** A logged-in user gave a wrong password, code or passkey for a sensitive change. */
  | 'REAUTHENTICATION_FAILED'
  /** A user got new recovery codes. */
  | 'RECOVERY_CODES_RENEWED'
  /** A used refresh token came back, and its session was ended. */
  | 'REFRESH_TOKEN_REUSED'
  /** A role was created. */
  | 'ROLE_CREATED'
  /** A role was deleted. */
  | 'ROLE_DELETED'
  /** The subject, a user or a group, got a role. */
  | 'ROLE_GRANTED'
  /** The subject, a user or a group, lost a role. */
  | 'ROLE_REVOKED'
  /** A role was changed. */
  | 'ROLE_UPDATED'
  /** A SCIM client created the subject. */
  | 'SCIM_USER_CREATED'
  /** A SCIM client deleted the subject. */
  | 'SCIM_USER_DELETED'
  /** A SCIM client changed the subject. */
  | 'SCIM_USER_UPDATED'
  /** A second factor was switched off. */
  | 'SECOND_FACTOR_DISABLED'
  /** A second factor was switched on. */
  | 'SECOND_FACTOR_ENABLED'
  /** The stored secrets were moved to a new SECRET_KEY. */
  | 'SECRETS_REENCRYPTED'
  /** One or all of a user's sessions were ended. */
  | 'SESSIONS_ENDED'
  /** A user signed up. */
  | 'SIGNED_UP'
  /** A new key for signing tokens was made. */
  | 'SIGNING_KEY_ROTATED'
  /** The actor began to read all users, groups, roles and grants. */
  | 'SNAPSHOT_STARTED'
  /** A user was made inactive or deleted. */
  | 'USER_DEACTIVATED'
  /** A user was erased. */
  | 'USER_ERASED'
  /** A user can log in again. */
  | 'USER_REACTIVATED'
  /** A webhook was created. */
  | 'WEBHOOK_CREATED'
  /** A webhook was deleted. */
  | 'WEBHOOK_DELETED'
  /** Rollcall disabled a webhook. */
  | 'WEBHOOK_DISABLED'
  /** A webhook was paused. */
  | 'WEBHOOK_PAUSED'
  /** A webhook was moved to another cursor. */
  | 'WEBHOOK_REPLAYED'
  /** A webhook was resumed. */
  | 'WEBHOOK_RESUMED'
  /** A webhook got a new secret. */
  | 'WEBHOOK_SECRET_ROTATED'
  /** The URL of a webhook was changed, or what it is sent. */
  | 'WEBHOOK_UPDATED';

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

/** A new API key. */
export type CreateApiKeyInput = {
  /** In 365 days, if omitted. */
  expiresAt?: string | null | undefined;
  /** The key never holds more than the caller does, and works only while they are active. False, if omitted. */
  isTiedToCreator?: boolean | null | undefined;
  /** What it is for, in at most 100 characters. */
  name: string;
  /** At most 200, ours or the app's own, such as `invoices:approve`. The caller must hold them all. */
  permissions: Array<string>;
};

/** A new application. */
export type CreateApplicationInput = {
  /** Where a logout token is posted when a session ends. */
  backchannelLogoutUrl?: string | null | undefined;
  /** Whether it may log in with a code that the user enters on another device. True by default. */
  hasDeviceFlow?: boolean | null | undefined;
  /** How its ID tokens are signed. RS256 by default. */
  idTokenAlgorithm?: IdTokenAlgorithm | null | undefined;
  /** While it is not, its tokens do not work and it gets no others. True by default. */
  isEnabled?: boolean | null | undefined;
  /** It has no secret: a browser or native app. False by default, and it cannot be changed. */
  isPublic?: boolean | null | undefined;
  /** The operator's own: users are not asked for consent. It takes `users:read`. False by default. */
  isTrusted?: boolean | null | undefined;
  /** What users are shown. At most 100 characters. */
  name: string;
  /** What it may do by itself, with client credentials. The caller has to hold each. */
  permissions?: Array<string> | null | undefined;
  /** Where a logout may lead back to. At most 20. */
  postLogoutRedirectUris?: Array<string> | null | undefined;
  /** Where a login may lead back to. A request has to match one exactly. At most 20. */
  redirectUris: Array<string>;
  /** Whether a login has to use PKCE. Only an application with a secret can do without. True by default. */
  requiresPkce?: boolean | null | undefined;
  /** The permissions that it may ask its users for, beyond the scopes that every application has. The caller has to hold each. */
  scopes?: Array<string> | null | undefined;
};

/** A new consumer. */
export type CreateConsumerInput = {
  /** Start after this cursor. From now on, by default. */
  after?: string | null | undefined;
  /** 1 to 100 letters (A to Z), digits, `.`, `_` or `-`. Case matters. */
  name: string;
  /** Only these types. If omitted, all, those of later releases too. */
  types?: Array<ChangeType> | null | undefined;
};

/** A new group. */
export type CreateGroupInput = {
  /** What it is for, in at most 1000 characters. */
  description?: string | null | undefined;
  /** Unique without regard to case, at most 100 characters. */
  name: string;
};

/** A new identity provider. */
export type CreateIdentityProviderInput = {
  /** Rollcall's id at the provider. For Apple, the Services ID. */
  clientId: string;
  /** For Apple, the content of the key's .p8 file. Only `OIDC` can do without one. */
  clientSecret?: string | null | undefined;
  /** The domains whose verified addresses it may vouch for. Null stands for none with `OIDC`, and for all with the others. */
  emailDomains?: Array<string> | null | undefined;
  /** Whether users can log in with it. At first they can. */
  isEnabled?: boolean | null | undefined;
  /** Required for `OIDC`. For the others, only for one tenant or a server of your own. */
  issuer?: string | null | undefined;
  /** For Apple: the private key's id. */
  keyId?: string | null | undefined;
  /** Whose protocol it speaks. */
  kind: IdentityProviderKind;
  /** What its button says. */
  name: string;
  /** Its name in URLs: up to 40 lower-case letters, digits and hyphens. It never changes. */
  slug: string;
  /** For Apple: the developer team's id. */
  teamId?: string | null | undefined;
};

/** A new role. */
export type CreateRoleInput = {
  /** What it is for, in at most 1000 characters. */
  description?: string | null | undefined;
  /** Lets a help desk change its holders without holding its permissions. Not with `*` or any of Rollcall's permissions. False, if omitted. */
  isCustomerRole?: boolean | null | undefined;
  /** Unique without regard to case, at most 100 characters. */
  name: string;
  /** At most 200, ours or the app's own, such as `invoices:approve`. The caller must hold them all. */
  permissions: Array<string>;
};

/** A new user. An email or a username is required. */
export type CreateUserInput = {
  /** One line or several, at most 500 characters. */
  address?: string | null | undefined;
  /** What the user may only read. An object of at most 4096 bytes, 8 levels and 200 values. */
  appMetadata?: unknown;
  /** An ISO 3166-1 alpha-2 code, in either case. */
  country?: string | null | undefined;
  /** In any script, at most 150 characters. */
  department?: string | null | undefined;
  /** Unique among live users, without regard to case. At most 254 characters. A user who has one cannot be left without. */
  email?: string | null | undefined;
  /** False, if omitted. */
  emailVerified?: boolean | null | undefined;
  /** In any script, at most 150 characters. */
  firstName?: string | null | undefined;
  /** In any script, at most 150 characters. */
  lastName?: string | null | undefined;
  /** In any script, at most 150 characters. */
  nickname?: string | null | undefined;
  /** 8 to 256 characters of any kind, and not a common password. Without one, the user cannot log in until a password is set. */
  password?: string | null | undefined;
  /** In any format, at most 50 characters. */
  phone?: string | null | undefined;
  /** ACTIVE, if omitted. */
  status?: UserStatus | null | undefined;
  /** What the user may change. An object of at most 4096 bytes, 8 levels and 200 values. */
  userMetadata?: unknown;
  /** 3 to 50 letters (A to Z), digits, `.`, `_` or `-`. Unique without regard to case. */
  username?: string | null | undefined;
};

/** A new webhook. */
export type CreateWebhookInput = {
  /** Start from this cursor instead of from now. */
  after?: string | null | undefined;
  /** Above 1, a message has the type `batch`, and its `data` lists up to this many ordinary messages. At most 1000. */
  batchSize?: number | null | undefined;
  /** Only these kinds of users' changes. */
  kinds?: Array<UserChangeKind> | null | undefined;
  /** In place of `kinds`. With neither, a webhook gets the changes of users alone. Needs each type's permission. */
  types?: Array<ChangeType> | null | undefined;
  /** An http or https URL without credentials, at most 2000 characters. */
  url: string;
};

/** What kind of thing a user logs in with, besides a password. Later releases may add values. */
export type CredentialKind =
  /** An account at an identity provider. */
  | 'IDENTITY'
  /** A passkey. */
  | 'PASSKEY'
  /** A second factor from an authenticator app. */
  | 'TOTP';

/** Conditions on a time. All given ones must hold. */
export type DateTimeFilter = {
  /** Equals, to the millisecond. */
  eq?: string | null | undefined;
  /** Is later. */
  gt?: string | null | undefined;
  /** Is the same or later. */
  gte?: string | null | undefined;
  /** Is empty or, with false, is not. */
  isNull?: boolean | null | undefined;
  /** Is earlier. */
  lt?: string | null | undefined;
  /** Is the same or earlier. */
  lte?: string | null | undefined;
  /** Differs, or is empty. */
  ne?: string | null | undefined;
};

/** Whether an instance can do its work. */
export type HealthStatus =
  /** Redis is away or refuses. Everything works, and changes take up to 2 s to cross instances. */
  | 'DEGRADED'
  /** Everything answers. */
  | 'OK'
  /** PostgreSQL is away, or refuses writes. */
  | 'UNAVAILABLE';

/** Conditions on an id. All given ones must hold. */
export type IdFilter = {
  /** Sorts after this id. */
  gt?: string | null | undefined;
  /** Is one of at most 1000 ids. */
  in?: Array<string> | null | undefined;
  /** Sorts before this id. */
  lt?: string | null | undefined;
};

/** How ID tokens are signed. */
export type IdTokenAlgorithm =
  /** With an elliptic curve, which makes shorter tokens. */
  | 'ES256'
  /** With RSA, which every client knows. */
  | 'RS256';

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

/** What has become of an invitation. */
export type InvitationStatus =
  /** It was accepted. */
  | 'ACCEPTED'
  /** Its link has expired. It can be sent again. */
  | 'EXPIRED'
  /** Its link works. */
  | 'PENDING'
  /** It was revoked. */
  | 'REVOKED';

/** Whom to invite, and into what. */
export type InviteUserInput = {
  /** Where the invitation is mailed. */
  email: string;
  /** Up to 50 groups to which the caller could add a member. */
  groupIds?: Array<string> | null | undefined;
  /** Up to 50 roles that the caller could grant app-wide. */
  roleIds?: Array<string> | null | undefined;
};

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

/** Which end comes first. */
export type OrderDirection =
  /** A to Z; oldest first. */
  | 'ASC'
  /** Z to A; newest first. */
  | 'DESC';

/** To one user or one group; app-wide, or on one resource. */
export type RoleGrantInput = {
  /** Not together with `userId`. */
  groupId?: string | null | undefined;
  /** Such as `group:<id>` or any name of the app's, at most 200 characters. App-wide, if omitted. */
  resource?: string | null | undefined;
  /** The role. */
  roleId: string;
  /** Not together with `groupId`. */
  userId?: string | null | undefined;
};

/** Conditions on text. All given ones must hold. No character is a wildcard. */
export type StringFilter = {
  /** Contains. No index serves it; `search` has one. */
  contains?: string | null | undefined;
  /** Ends with. No index serves it, except for `phone`. */
  endsWith?: string | null | undefined;
  /** Equals. */
  eq?: string | null | undefined;
  /** Sorts after, as in `orderBy`. */
  gt?: string | null | undefined;
  /** Sorts with or after. */
  gte?: string | null | undefined;
  /** Is one of at most 1000 values. */
  in?: Array<string> | null | undefined;
  /** Is empty or, with false, is not. */
  isNull?: boolean | null | undefined;
  /** Sorts before, as in `orderBy`. */
  lt?: string | null | undefined;
  /** Sorts with or before. */
  lte?: string | null | undefined;
  /** Differs, or is empty. */
  ne?: string | null | undefined;
  /** Is none of these, or is empty. */
  notIn?: Array<string> | null | undefined;
  /** Begins with. */
  startsWith?: string | null | undefined;
};

/** A change to an application. An omitted field stays as it is, and null puts its default back. */
export type UpdateApplicationInput = {
  /** Where a logout token is posted when a session ends. */
  backchannelLogoutUrl?: string | null | undefined;
  /** Whether it may log in with a code that the user enters on another device. True by default. */
  hasDeviceFlow?: boolean | null | undefined;
  /** How its ID tokens are signed. RS256 by default. */
  idTokenAlgorithm?: IdTokenAlgorithm | null | undefined;
  /** While it is not, its tokens do not work and it gets no others. True by default. */
  isEnabled?: boolean | null | undefined;
  /** The operator's own: users are not asked for consent. It takes `users:read`. False by default. */
  isTrusted?: boolean | null | undefined;
  /** What users are shown. At most 100 characters. */
  name?: string | null | undefined;
  /** What it may do by itself, with client credentials. The caller has to hold each. */
  permissions?: Array<string> | null | undefined;
  /** Where a logout may lead back to. At most 20. */
  postLogoutRedirectUris?: Array<string> | null | undefined;
  /** Where a login may lead back to. A request has to match one exactly. At most 20. */
  redirectUris?: Array<string> | null | undefined;
  /** Whether a login has to use PKCE. Only an application with a secret can do without. True by default. */
  requiresPkce?: boolean | null | undefined;
  /** The permissions that it may ask its users for, beyond the scopes that every application has. The caller has to hold each. */
  scopes?: Array<string> | null | undefined;
};

/** The fields to change. An omitted field stays as it is. */
export type UpdateFoodInput = {
  /** Plain text, at most 5000 characters. */
  description?: string | null | undefined;
  /** The `id` that `POST /files` returned to the caller. Null removes the image. */
  imageId?: string | null | undefined;
  /** Its name, in at most 200 characters. */
  title?: string | null | undefined;
};

/** The fields to change. An omitted field stays as it is. */
export type UpdateGroupInput = {
  /** What it is for, in at most 1000 characters. */
  description?: string | null | undefined;
  /** Unique without regard to case, at most 100 characters. */
  name?: string | null | undefined;
};

/** A field that is left out stays. `issuer` can change only while nobody has an identity there. */
export type UpdateIdentityProviderInput = {
  /** Rollcall's id at the provider. For Apple, the Services ID. */
  clientId?: string | null | undefined;
  /** For Apple, the content of the key's .p8 file. Only `OIDC` can do without one. */
  clientSecret?: string | null | undefined;
  /** The domains whose verified addresses it may vouch for. Null stands for none with `OIDC`, and for all with the others. */
  emailDomains?: Array<string> | null | undefined;
  /** Whether users can log in with it. At first they can. */
  isEnabled?: boolean | null | undefined;
  /** Required for `OIDC`. For the others, only for one tenant or a server of your own. */
  issuer?: string | null | undefined;
  /** For Apple: the private key's id. */
  keyId?: string | null | undefined;
  /** What its button says. */
  name?: string | null | undefined;
  /** For Apple: the developer team's id. */
  teamId?: string | null | undefined;
};

/** The fields to change. An omitted field stays as it is. */
export type UpdateRoleInput = {
  /** What it is for, in at most 1000 characters. */
  description?: string | null | undefined;
  /** Lets a help desk change its holders without holding its permissions. Not with `*` or any of Rollcall's permissions. */
  isCustomerRole?: boolean | null | undefined;
  /** Unique without regard to case, at most 100 characters. */
  name?: string | null | undefined;
  /** The whole new set. At most 200, ours or the app's own, such as `invoices:approve`. The caller must hold them all. */
  permissions?: Array<string> | null | undefined;
};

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

/** The fields to change. An omitted field stays as it is. */
export type UpdateWebhookInput = {
  /** Above 1, a message has the type `batch`, and its `data` lists up to this many ordinary messages. At most 1000. */
  batchSize?: number | null | undefined;
  /** Only these kinds of users' changes from now on; null for all. It clears `types`. */
  kinds?: Array<UserChangeKind> | null | undefined;
  /** In place of `kinds`. With neither, a webhook gets the changes of users alone. Needs each type's permission. */
  types?: Array<ChangeType> | null | undefined;
  /** An http or https URL without credentials, at most 2000 characters. */
  url?: string | null | undefined;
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

/** All given conditions must hold. Filters nest 10 levels deep at most. */
export type UserFilter = {
  /** All of these hold. */
  and?: Array<UserFilter> | null | undefined;
  /** Contains this object. */
  appMetadata?: unknown;
  /** Compared without case. */
  country?: StringFilter | null | undefined;
  /** The time of creation. */
  createdAt?: DateTimeFilter | null | undefined;
  /** The time of deletion. Use it with `includeDeleted`. */
  deletedAt?: DateTimeFilter | null | undefined;
  /** Compared as written. */
  department?: StringFilter | null | undefined;
  /** Compared without case. */
  email?: StringFilter | null | undefined;
  /** Has a verified email or, with false, has not. */
  emailVerified?: boolean | null | undefined;
  /** Compared as written. */
  externalId?: StringFilter | null | undefined;
  /** Compared as written. */
  firstName?: StringFilter | null | undefined;
  /** Is a member of this group. */
  groupId?: string | null | undefined;
  /** The id. */
  id?: IdFilter | null | undefined;
  /** Empty for a user who has never logged in. */
  lastLoginAt?: DateTimeFilter | null | undefined;
  /** Compared as written. */
  lastName?: StringFilter | null | undefined;
  /** Compared as written. */
  nickname?: StringFilter | null | undefined;
  /** This does not hold, as when its field is empty. */
  not?: UserFilter | null | undefined;
  /** At least one of these holds. */
  or?: Array<UserFilter> | null | undefined;
  /** Compared without spaces and punctuation. */
  phone?: StringFilter | null | undefined;
  /** Holds this role app-wide, directly or through a group. Needs `access:read`. */
  roleId?: string | null | undefined;
  /** Has this status. */
  status?: UserStatus | null | undefined;
  /** The time of the last change. */
  updatedAt?: DateTimeFilter | null | undefined;
  /** Contains this object. */
  userMetadata?: unknown;
  /** Compared without case. */
  username?: StringFilter | null | undefined;
};

/** One field to order by. */
export type UserOrder = {
  /** The direction. */
  direction?: OrderDirection;
  /** The field. */
  field: UserOrderField;
};

/** What users can be ordered by. Empty values come last, in either direction. */
export type UserOrderField =
  /** The time of creation. */
  | 'CREATED_AT'
  /** Without regard to case. */
  | 'EMAIL'
  /** Without regard to case and accents. */
  | 'FIRST_NAME'
  /** Without regard to case and accents. */
  | 'LAST_NAME'
  /** Without regard to case and accents. */
  | 'NICKNAME'
  /** The time of the last change. */
  | 'UPDATED_AT'
  /** Without regard to case. */
  | 'USERNAME';

/** Whether a user may log in. */
export type UserStatus =
  /** May log in, and is visible as a `PublicUser`. */
  | 'ACTIVE'
  /** Cannot log in and is hidden from strangers, but keeps the email and username. */
  | 'INACTIVE';

/** Why Rollcall disabled a webhook. */
export type WebhookDisabledReason =
  /** The user in `tiedToUserId` may no longer manage it. */
  | 'ACCESS_LOST'
  /** The log no longer reaches its place. Resync the receiver, then replay and resume. */
  | 'CURSOR_EXPIRED'
  /** Every attempt failed for three days. */
  | 'FAILING'
  /** The endpoint answered 410. */
  | 'GONE'
  /** Its URL is no longer in WEBHOOK_URLS. */
  | 'UNDECLARED';

/** Whether a webhook is being sent to. */
export type WebhookStatus =
  /** Changes are sent, and retried until they succeed. */
  | 'ACTIVE'
  /** Rollcall has given up. It keeps its place, but retention no longer waits for it. */
  | 'DISABLED'
  /** Nothing is sent, and the log keeps everything that it has yet to receive. */
  | 'PAUSED';

/** A day of the week. */
export type Weekday =
  /** Day 5 of the ISO week. */
  | 'FRIDAY'
  /** Day 1 of the ISO week. */
  | 'MONDAY'
  /** Day 6 of the ISO week. */
  | 'SATURDAY'
  /** Day 7 of the ISO week. */
  | 'SUNDAY'
  /** Day 4 of the ISO week. */
  | 'THURSDAY'
  /** Day 2 of the ISO week. */
  | 'TUESDAY'
  /** Day 3 of the ISO week. */
  | 'WEDNESDAY';

export type GroupPageFragment = { edges: Array<{ cursor: string, node: { id: string, name: string, description: string | null, createdAt: string, members: { totalCount: number } } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } };

export type GroupsQueryVariables = Exact<{
  search?: string | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type GroupsQuery = { groups: { edges: Array<{ cursor: string, node: { id: string, name: string, description: string | null, createdAt: string, members: { totalCount: number } } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type GrantedGroupsQueryVariables = Exact<{
  search?: string | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type GrantedGroupsQuery = { groups: { edges: Array<{ cursor: string, node: { id: string, name: string, description: string | null, createdAt: string, members: { totalCount: number } } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type GroupQueryVariables = Exact<{
  id: string;
}>;


export type GroupQuery = { group: { id: string, name: string, description: string | null, canManage: boolean } | null };

export type MembersQueryVariables = Exact<{
  id: string;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type MembersQuery = { group: { members: { edges: Array<{ cursor: string, node: { id: string, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } } | null };

export type CreateGroupMutationVariables = Exact<{
  input: CreateGroupInput;
}>;


export type CreateGroupMutation = { payload: { group: { id: string } | null, userErrors: Array<{ field: string | null, message: string }> } };

export type UpdateGroupMutationVariables = Exact<{
  id: string;
  input: UpdateGroupInput;
}>;


export type UpdateGroupMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteGroupMutationVariables = Exact<{
  id: string;
}>;


export type DeleteGroupMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type AddMemberMutationVariables = Exact<{
  groupId: string;
  userId: string;
}>;


export type AddMemberMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RemoveMemberMutationVariables = Exact<{
  groupId: string;
  userId: string;
}>;


export type RemoveMemberMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RoleFragment = { id: string, name: string, description: string | null, permissions: Array<string>, isCustomerRole: boolean };

export type RolesQueryVariables = Exact<{
  search?: string | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type RolesQuery = { roles: { edges: Array<{ cursor: string, node: { id: string, name: string, description: string | null, permissions: Array<string>, isCustomerRole: boolean } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type RoleQueryVariables = Exact<{
  id: string;
}>;


export type RoleQuery = { role: { id: string, name: string, description: string | null, permissions: Array<string>, isCustomerRole: boolean } | null };

export type CreateRoleMutationVariables = Exact<{
  input: CreateRoleInput;
}>;


export type CreateRoleMutation = { payload: { warnings: Array<string>, role: { id: string } | null, userErrors: Array<{ field: string | null, message: string }> } };

export type UpdateRoleMutationVariables = Exact<{
  id: string;
  input: UpdateRoleInput;
}>;


export type UpdateRoleMutation = { payload: { warnings: Array<string>, userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteRoleMutationVariables = Exact<{
  id: string;
}>;


export type DeleteRoleMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type GrantFragment = { id: string, roleId: string, userId: string | null, groupId: string | null, resource: string | null, role: { name: string } | null };

export type GrantsQueryVariables = Exact<{
  roleId?: string | null | undefined;
  groupId?: string | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type GrantsQuery = { roleGrants: { edges: Array<{ cursor: string, node: { id: string, roleId: string, userId: string | null, groupId: string | null, resource: string | null, role: { name: string } | null } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type GrantRoleMutationVariables = Exact<{
  input: RoleGrantInput;
}>;


export type GrantRoleMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RevokeRoleMutationVariables = Exact<{
  input: RoleGrantInput;
}>;


export type RevokeRoleMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type KeysQueryVariables = Exact<{
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type KeysQuery = { apiKeys: { edges: Array<{ cursor: string, node: { id: string, name: string, prefix: string, permissions: Array<string>, creatorId: string | null, isTiedToCreator: boolean, expiresAt: string, revokedAt: string | null } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type CreateKeyMutationVariables = Exact<{
  input: CreateApiKeyInput;
}>;


export type CreateKeyMutation = { payload: { secret: string | null, warnings: Array<string>, userErrors: Array<{ field: string | null, message: string }> } };

export type RevokeKeyMutationVariables = Exact<{
  id: string;
}>;


export type RevokeKeyMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type InvitationsQueryVariables = Exact<{
  groupId?: string | null | undefined;
  status?: InvitationStatus | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type InvitationsQuery = { invitations: { edges: Array<{ cursor: string, node: { id: string, email: string, status: InvitationStatus, groupIds: Array<string>, roleIds: Array<string>, inviterId: string, expiresAt: string } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type InviteMutationVariables = Exact<{
  input: InviteUserInput;
}>;


export type InviteMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type ResendInvitationMutationVariables = Exact<{
  id: string;
}>;


export type ResendInvitationMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RevokeInvitationMutationVariables = Exact<{
  id: string;
}>;


export type RevokeInvitationMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type ApplicationFragment = { id: string, name: string, origin: ApplicationOrigin, redirectUris: Array<string>, postLogoutRedirectUris: Array<string>, backchannelLogoutUrl: string | null, scopes: Array<string>, permissions: Array<string>, idTokenAlgorithm: IdTokenAlgorithm, isPublic: boolean, isTrusted: boolean, requiresPkce: boolean, hasDeviceFlow: boolean, isEnabled: boolean, createdAt: string };

export type ApplicationsQueryVariables = Exact<{
  origin?: ApplicationOrigin | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type ApplicationsQuery = { applications: { edges: Array<{ cursor: string, node: { id: string, name: string, origin: ApplicationOrigin, isPublic: boolean, isTrusted: boolean, isEnabled: boolean, createdAt: string } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type ApplicationQueryVariables = Exact<{
  id: string;
}>;


export type ApplicationQuery = { openIdIssuer: string | null, application: { id: string, name: string, origin: ApplicationOrigin, redirectUris: Array<string>, postLogoutRedirectUris: Array<string>, backchannelLogoutUrl: string | null, scopes: Array<string>, permissions: Array<string>, idTokenAlgorithm: IdTokenAlgorithm, isPublic: boolean, isTrusted: boolean, requiresPkce: boolean, hasDeviceFlow: boolean, isEnabled: boolean, createdAt: string } | null };

export type CreateApplicationMutationVariables = Exact<{
  input: CreateApplicationInput;
}>;


export type CreateApplicationMutation = { payload: { secret: string | null, application: { id: string } | null, userErrors: Array<{ field: string | null, message: string }> } };

export type UpdateApplicationMutationVariables = Exact<{
  id: string;
  input: UpdateApplicationInput;
}>;


export type UpdateApplicationMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RenewApplicationSecretMutationVariables = Exact<{
  id: string;
}>;


export type RenewApplicationSecretMutation = { payload: { secret: string | null, userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteApplicationMutationVariables = Exact<{
  id: string;
}>;


export type DeleteApplicationMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type AuditEventsQueryVariables = Exact<{
  actions?: Array<AuditAction> | AuditAction | null | undefined;
  involvedId?: string | null | undefined;
  since?: string | null | undefined;
  until?: string | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type AuditEventsQuery = { auditEvents: { edges: Array<{ cursor: string, node: { id: string, action: AuditAction, actorId: string | null, subjectId: string | null, address: string | null, createdAt: string, details: Array<{ name: string, value: string }> } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type ProblemFragment = { field: string | null, message: string };

export type BoundsFragment = { hasNextPage: boolean, hasPreviousPage: boolean };

export type ViewerQueryVariables = Exact<{ [key: string]: never; }>;


export type ViewerQuery = { permissions: Array<{ name: string, description: string, isHeld: boolean }>, grantedGroups: { totalCount: number } };

export type CursorQueryVariables = Exact<{ [key: string]: never; }>;


export type CursorQuery = { changeCursor: string };

export type ChangedSubscriptionVariables = Exact<{
  after?: string | null | undefined;
}>;


export type ChangedSubscription = { changed:
    | { __typename: 'CredentialChange', userId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'GrantChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, grant: { userId: string | null, groupId: string | null, roleId: string } }
    | { __typename: 'GroupChange', groupId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'MembershipChange', userId: string, groupId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'RoleChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, role: { id: string } }
    | { __typename: 'SessionChange', userId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
    | { __typename: 'UserChange', userId: string, changedFields: Array<string>, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
   };

export type NamesQueryVariables = Exact<{
  ids: Array<string> | string;
}>;


export type NamesQuery = { names: Array<{ id: string, typeName: string, name: string }> };

export type ActivityQueryVariables = Exact<{
  days?: number | null | undefined;
}>;


export type ActivityQuery = { activity: Array<{ date: string, users: number, signUps: number, logins: number, failedLogins: number }> };

export type HealthQueryVariables = Exact<{
  system: boolean;
}>;


export type HealthQuery = { health: HealthStatus, systemInfo?: { version: string, dependencies: Array<{ name: string, isUp: boolean }> }, mailQueue?: { isSetUp: boolean, waiting: number, stuck: number, lastError: string | null } };

export type ReadersQueryVariables = Exact<{
  webhooks: boolean;
  consumers: boolean;
}>;


export type ReadersQuery = { webhooks?: { nodes: Array<{ id: string, url: string, status: WebhookStatus, failingSince: string | null, lastError: string | null, lag: number | null, fork: { cursor: string } | null }> }, consumers?: { nodes: Array<{ id: string, name: string, types: Array<ChangeType> | null, lag: number | null, isConnected: boolean, fork: { cursor: string } | null }> } };

export type PersonFragment = { id: string, email: string | null, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null };

export type PublicPersonFragment = { id: string, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null };

export type FindUsersQueryVariables = Exact<{
  search?: string | null | undefined;
}>;


export type FindUsersQuery = { users: { nodes: Array<{ id: string, email: string | null, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null }> } };

export type FindByUsernameQueryVariables = Exact<{
  username: string;
}>;


export type FindByUsernameQuery = { user: { id: string, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null };

export type FindGroupsQueryVariables = Exact<{
  search?: string | null | undefined;
}>;


export type FindGroupsQuery = { groups: { nodes: Array<{ id: string, name: string }> } };

export type FindRolesQueryVariables = Exact<{
  search?: string | null | undefined;
}>;


export type FindRolesQuery = { roles: { nodes: Array<{ id: string, name: string }> } };

export type ProviderFragment = { id: string, kind: IdentityProviderKind, name: string, slug: string, clientId: string, hasClientSecret: boolean, issuer: string, teamId: string | null, keyId: string | null, emailDomains: Array<string> | null, isEnabled: boolean, isDeclared: boolean, identityCount: number, redirectUrl: string };

export type ProvidersQueryVariables = Exact<{ [key: string]: never; }>;


export type ProvidersQuery = { identityProviders: { nodes: Array<{ id: string, kind: IdentityProviderKind, name: string, slug: string, clientId: string, hasClientSecret: boolean, issuer: string, teamId: string | null, keyId: string | null, emailDomains: Array<string> | null, isEnabled: boolean, isDeclared: boolean, identityCount: number, redirectUrl: string }> } };

export type RedirectUrlQueryVariables = Exact<{
  slug: string;
}>;


export type RedirectUrlQuery = { providerRedirectUrl: string };

export type CreateProviderMutationVariables = Exact<{
  input: CreateIdentityProviderInput;
}>;


export type CreateProviderMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type UpdateProviderMutationVariables = Exact<{
  id: string;
  input: UpdateIdentityProviderInput;
}>;


export type UpdateProviderMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteProviderMutationVariables = Exact<{
  id: string;
}>;


export type DeleteProviderMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type FoodsQueryVariables = Exact<{
  search?: string | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type FoodsQuery = { foods: { edges: Array<{ cursor: string, node: { id: string, title: string, description: string, imageUrl: string | null, createdAt: string, creator: { id: string, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } | null } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type UpdateFoodMutationVariables = Exact<{
  id: string;
  input: UpdateFoodInput;
}>;


export type UpdateFoodMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteFoodMutationVariables = Exact<{
  id: string;
}>;


export type DeleteFoodMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type QuotesQueryVariables = Exact<{
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type QuotesQuery = { allDeliveryQuotes: { edges: Array<{ cursor: string, node: { id: string, userId: string, createdAt: string, input: { cartValue: number, deliveryDistance: number, numberOfItems: number }, fee: { total: number } } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type TariffQueryVariables = Exact<{ [key: string]: never; }>;


export type TariffQuery = { deliveryTariff: { baseDistance: number, baseFee: number, distanceStep: number, distanceStepFee: number, freeItems: number, itemFee: number, bulkItems: number, bulkFee: number, minimumCartValue: number, maximumFee: number, freeDeliveryCartValue: number, rushDays: Array<Weekday>, rushStart: string, rushEnd: string, rushPercent: number } };

export type WebhookStateFragment = { id: string, url: string, status: WebhookStatus, failingSince: string | null, lastError: string | null, lag: number | null, fork: { cursor: string } | null };

export type ConsumerFragment = { id: string, name: string, types: Array<ChangeType> | null, lag: number | null, isConnected: boolean, fork: { cursor: string } | null };

export type WebhooksQueryVariables = Exact<{ [key: string]: never; }>;


export type WebhooksQuery = { webhooks: { nodes: Array<{ types: Array<ChangeType> | null, kinds: Array<UserChangeKind> | null, id: string, url: string, status: WebhookStatus, failingSince: string | null, lastError: string | null, lag: number | null, fork: { cursor: string } | null }> } };

export type WebhookQueryVariables = Exact<{
  id: string;
}>;


export type WebhookQuery = { webhook: { types: Array<ChangeType> | null, kinds: Array<UserChangeKind> | null, batchSize: number, isDeclared: boolean, disabledReason: WebhookDisabledReason | null, nextAttemptAt: string | null, id: string, url: string, status: WebhookStatus, failingSince: string | null, lastError: string | null, lag: number | null, recentAttempts: Array<{ id: string, createdAt: string, statusCode: number | null, error: string | null, durationMs: number, messageId: string }>, fork: { cursor: string } | null } | null };

export type CursorAtQueryVariables = Exact<{
  time: string;
}>;


export type CursorAtQuery = { changeCursorAt: string };

export type CreateWebhookMutationVariables = Exact<{
  input: CreateWebhookInput;
}>;


export type CreateWebhookMutation = { payload: { secret: string | null, userErrors: Array<{ field: string | null, message: string }> } };

export type UpdateWebhookMutationVariables = Exact<{
  id: string;
  input: UpdateWebhookInput;
}>;


export type UpdateWebhookMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type TestWebhookMutationVariables = Exact<{
  id: string;
}>;


export type TestWebhookMutation = { payload: { attempt: { error: string | null } | null, userErrors: Array<{ field: string | null, message: string }> } };

export type PauseWebhookMutationVariables = Exact<{
  id: string;
}>;


export type PauseWebhookMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type ResumeWebhookMutationVariables = Exact<{
  id: string;
}>;


export type ResumeWebhookMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type ReplayWebhookMutationVariables = Exact<{
  id: string;
  after: string;
}>;


export type ReplayWebhookMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RotateWebhookSecretMutationVariables = Exact<{
  id: string;
}>;


export type RotateWebhookSecretMutation = { payload: { secret: string | null, userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteWebhookMutationVariables = Exact<{
  id: string;
}>;


export type DeleteWebhookMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type ConsumersQueryVariables = Exact<{ [key: string]: never; }>;


export type ConsumersQuery = { consumers: { nodes: Array<{ id: string, name: string, types: Array<ChangeType> | null, lag: number | null, isConnected: boolean, fork: { cursor: string } | null }> } };

export type CreateConsumerMutationVariables = Exact<{
  input: CreateConsumerInput;
}>;


export type CreateConsumerMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RewindConsumerMutationVariables = Exact<{
  name: string;
  after: string;
}>;


export type RewindConsumerMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteConsumerMutationVariables = Exact<{
  name: string;
}>;


export type DeleteConsumerMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type WholeUserFragment = { emailVerified: boolean, phone: string | null, address: string | null, country: string | null, department: string | null, externalId: string | null, userMetadata: unknown, appMetadata: unknown, status: UserStatus, version: number, createdAt: string, deletedAt: string | null, lastLoginAt: string | null, canChange: boolean, id: string, email: string | null, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null };

export type UserQueryVariables = Exact<{
  id: string;
}>;


export type UserQuery = { users: { nodes: Array<{ emailVerified: boolean, phone: string | null, address: string | null, country: string | null, department: string | null, externalId: string | null, userMetadata: unknown, appMetadata: unknown, status: UserStatus, version: number, createdAt: string, deletedAt: string | null, lastLoginAt: string | null, canChange: boolean, id: string, email: string | null, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null }> } };

export type CredentialsQueryVariables = Exact<{
  id: string;
}>;


export type CredentialsQuery = { user: { hasPassword: boolean, hasSecondFactor: boolean, passkeys: Array<{ id: string, name: string, createdAt: string, lastUsedAt: string | null }> | null, identities: Array<{ id: string, providerName: string, email: string | null, lastUsedAt: string }> | null } | null };

export type SessionsQueryVariables = Exact<{
  id: string;
  after?: string | null | undefined;
}>;


export type SessionsQuery = { user: { sessions: { nodes: Array<{ id: string, address: string | null, userAgent: string | null, refreshedAt: string, methods: Array<LoginMethod> }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } | null } | null };

export type GroupsOfUserQueryVariables = Exact<{
  id: string;
  after?: string | null | undefined;
}>;


export type GroupsOfUserQuery = { user: { groups: { nodes: Array<{ id: string, name: string, description: string | null, canManage: boolean }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } } | null };

export type GrantsOfUserQueryVariables = Exact<{
  id: string;
  after?: string | null | undefined;
}>;


export type GrantsOfUserQuery = { roleGrants: { nodes: Array<{ id: string, roleId: string, userId: string | null, groupId: string | null, resource: string | null, role: { permissions: Array<string>, name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } };

export type HistoryQueryVariables = Exact<{
  id: string;
  types?: Array<ChangeType> | ChangeType | null | undefined;
  after?: string | null | undefined;
}>;


export type HistoryQuery = { changes: { cursor: string, hasMore: boolean, nodes: Array<
      | { __typename: 'CredentialChange', credentialKind: CredentialKind, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
      | { __typename: 'GrantChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, grant: { roleId: string, resource: string | null } }
      | { __typename: 'GroupChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
      | { __typename: 'MembershipChange', groupId: string, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
      | { __typename: 'RoleChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
      | { __typename: 'SessionChange', cursor: string, type: ChangeType, occurredAt: string, actorId: string | null }
      | { __typename: 'UserChange', changedFields: Array<string>, cursor: string, type: ChangeType, occurredAt: string, actorId: string | null, user: { email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, status: UserStatus, userMetadata: unknown, appMetadata: unknown } | null }
    > } };

export type EraseUserMutationVariables = Exact<{
  id: string;
}>;


export type EraseUserMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type ClearAvatarMutationVariables = Exact<{
  id: string;
}>;


export type ClearAvatarMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type SetUserPasswordMutationVariables = Exact<{
  id: string;
  password: string;
}>;


export type SetUserPasswordMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RemoveSecondFactorMutationVariables = Exact<{
  id: string;
}>;


export type RemoveSecondFactorMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RemovePasskeyMutationVariables = Exact<{
  id: string;
}>;


export type RemovePasskeyMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type UnlinkIdentityMutationVariables = Exact<{
  id: string;
}>;


export type UnlinkIdentityMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type EndUserSessionMutationVariables = Exact<{
  userId: string;
  id: string;
}>;


export type EndUserSessionMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type EndUserSessionsMutationVariables = Exact<{
  userId: string;
}>;


export type EndUserSessionsMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type ConsentsQueryVariables = Exact<{
  id: string;
}>;


export type ConsentsQuery = { user: { consents: { nodes: Array<{ applicationId: string, applicationName: string, applicationOrigin: ApplicationOrigin, scopes: Array<string>, resources: Array<string>, lastLoginAt: string }> } | null } | null };

export type RevokeConsentMutationVariables = Exact<{
  userId: string;
  applicationId: string;
}>;


export type RevokeConsentMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type UsersQueryVariables = Exact<{
  search?: string | null | undefined;
  filter?: UserFilter | null | undefined;
  includeDeleted?: boolean | null | undefined;
  orderBy?: Array<UserOrder> | UserOrder | null | undefined;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type UsersQuery = { users: { edges: Array<{ cursor: string, node: { emailVerified: boolean, status: UserStatus, country: string | null, createdAt: string, deletedAt: string | null, lastLoginAt: string | null, id: string, email: string | null, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, avatarUrl: string | null } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean } } };

export type UserCountQueryVariables = Exact<{
  search?: string | null | undefined;
  filter?: UserFilter | null | undefined;
  includeDeleted?: boolean | null | undefined;
}>;


export type UserCountQuery = { users: { totalCount: number } };

export type CreateUserMutationVariables = Exact<{
  input: CreateUserInput;
}>;


export type CreateUserMutation = { payload: { user: { id: string } | null, userErrors: Array<{ field: string | null, message: string }> } };

export type UpdateUserMutationVariables = Exact<{
  id: string;
  input: UpdateUserInput;
  expectedVersion?: number | null | undefined;
}>;


export type UpdateUserMutation = { payload: { user: { version: number } | null, userErrors: Array<{ field: string | null, message: string }> } };

export type DeleteUserMutationVariables = Exact<{
  id: string;
}>;


export type DeleteUserMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

export type RestoreUserMutationVariables = Exact<{
  id: string;
}>;


export type RestoreUserMutation = { payload: { userErrors: Array<{ field: string | null, message: string }> } };

import type { TypedQuery } from 'rollcall-client';

export const GroupsDocument: TypedQuery<GroupsQuery, GroupsQueryVariables> = "fragment GroupPage on GroupConnection{edges{cursor node{id name description createdAt members(first:0){totalCount}}}pageInfo{...Bounds}}query Groups($search:String$first:Int$after:String$last:Int$before:String){groups(search:$search first:$first after:$after last:$last before:$before){...GroupPage}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const GrantedGroupsDocument: TypedQuery<GrantedGroupsQuery, GrantedGroupsQueryVariables> = "fragment GroupPage on GroupConnection{edges{cursor node{id name description createdAt members(first:0){totalCount}}}pageInfo{...Bounds}}query GrantedGroups($search:String$first:Int$after:String$last:Int$before:String){groups:grantedGroups(search:$search first:$first after:$after last:$last before:$before){...GroupPage}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const GroupDocument: TypedQuery<GroupQuery, GroupQueryVariables> = "query Group($id:ID!){group(id:$id){id name description canManage}}";
export const MembersDocument: TypedQuery<MembersQuery, MembersQueryVariables> = "query Members($id:ID!$first:Int$after:String$last:Int$before:String){group(id:$id){members(first:$first after:$after last:$last before:$before){edges{cursor node{...PublicPerson}}pageInfo{...Bounds}}}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}fragment PublicPerson on PublicUser{id username firstName lastName nickname avatarUrl}";
export const CreateGroupDocument: TypedQuery<CreateGroupMutation, CreateGroupMutationVariables> = "mutation CreateGroup($input:CreateGroupInput!){payload:createGroup(input:$input){group{id}userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const UpdateGroupDocument: TypedQuery<UpdateGroupMutation, UpdateGroupMutationVariables> = "mutation UpdateGroup($id:ID!$input:UpdateGroupInput!){payload:updateGroup(id:$id input:$input){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const DeleteGroupDocument: TypedQuery<DeleteGroupMutation, DeleteGroupMutationVariables> = "mutation DeleteGroup($id:ID!){payload:deleteGroup(id:$id){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const AddMemberDocument: TypedQuery<AddMemberMutation, AddMemberMutationVariables> = "mutation AddMember($groupId:ID!$userId:ID!){payload:addGroupMembers(groupId:$groupId userIds:[$userId]){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const RemoveMemberDocument: TypedQuery<RemoveMemberMutation, RemoveMemberMutationVariables> = "mutation RemoveMember($groupId:ID!$userId:ID!){payload:removeGroupMembers(groupId:$groupId userIds:[$userId]){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const RolesDocument: TypedQuery<RolesQuery, RolesQueryVariables> = "fragment Role on Role{id name description permissions isCustomerRole}query Roles($search:String$first:Int$after:String$last:Int$before:String){roles(search:$search first:$first after:$after last:$last before:$before){edges{cursor node{...Role}}pageInfo{...Bounds}}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const RoleDocument: TypedQuery<RoleQuery, RoleQueryVariables> = "fragment Role on Role{id name description permissions isCustomerRole}query Role($id:ID!){role(id:$id){...Role}}";
export const CreateRoleDocument: TypedQuery<CreateRoleMutation, CreateRoleMutationVariables> = "mutation CreateRole($input:CreateRoleInput!){payload:createRole(input:$input){role{id}warnings userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const UpdateRoleDocument: TypedQuery<UpdateRoleMutation, UpdateRoleMutationVariables> = "mutation UpdateRole($id:ID!$input:UpdateRoleInput!){payload:updateRole(id:$id input:$input){warnings userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const DeleteRoleDocument: TypedQuery<DeleteRoleMutation, DeleteRoleMutationVariables> = "mutation DeleteRole($id:ID!){payload:deleteRole(id:$id){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const GrantsDocument: TypedQuery<GrantsQuery, GrantsQueryVariables> = "fragment Grant on RoleGrant{id roleId userId groupId resource role{name}}query Grants($roleId:ID$groupId:ID$first:Int$after:String$last:Int$before:String){roleGrants(roleId:$roleId groupId:$groupId first:$first after:$after last:$last before:$before){edges{cursor node{...Grant}}pageInfo{...Bounds}}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const GrantRoleDocument: TypedQuery<GrantRoleMutation, GrantRoleMutationVariables> = "mutation GrantRole($input:RoleGrantInput!){payload:grantRole(input:$input){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const RevokeRoleDocument: TypedQuery<RevokeRoleMutation, RevokeRoleMutationVariables> = "mutation RevokeRole($input:RoleGrantInput!){payload:revokeRole(input:$input){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const KeysDocument: TypedQuery<KeysQuery, KeysQueryVariables> = "query Keys($first:Int$after:String$last:Int$before:String){apiKeys(first:$first after:$after last:$last before:$before){edges{cursor node{id name prefix permissions creatorId isTiedToCreator expiresAt revokedAt}}pageInfo{...Bounds}}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const CreateKeyDocument: TypedQuery<CreateKeyMutation, CreateKeyMutationVariables> = "mutation CreateKey($input:CreateApiKeyInput!){payload:createApiKey(input:$input){secret warnings userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const RevokeKeyDocument: TypedQuery<RevokeKeyMutation, RevokeKeyMutationVariables> = "mutation RevokeKey($id:ID!){payload:revokeApiKey(id:$id){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const InvitationsDocument: TypedQuery<InvitationsQuery, InvitationsQueryVariables> = "query Invitations($groupId:ID$status:InvitationStatus$first:Int$after:String$last:Int$before:String){invitations(groupId:$groupId status:$status first:$first after:$after last:$last before:$before){edges{cursor node{id email status groupIds roleIds inviterId expiresAt}}pageInfo{...Bounds}}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const InviteDocument: TypedQuery<InviteMutation, InviteMutationVariables> = "mutation Invite($input:InviteUserInput!){payload:inviteUser(input:$input){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const ResendInvitationDocument: TypedQuery<ResendInvitationMutation, ResendInvitationMutationVariables> = "mutation ResendInvitation($id:ID!){payload:resendInvitation(id:$id){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const RevokeInvitationDocument: TypedQuery<RevokeInvitationMutation, RevokeInvitationMutationVariables> = "mutation RevokeInvitation($id:ID!){payload:revokeInvitation(id:$id){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const ApplicationsDocument: TypedQuery<ApplicationsQuery, ApplicationsQueryVariables> = "query Applications($origin:ApplicationOrigin$first:Int$after:String$last:Int$before:String){applications(origin:$origin first:$first after:$after last:$last before:$before){edges{cursor node{id name origin isPublic isTrusted isEnabled createdAt}}pageInfo{...Bounds}}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const ApplicationDocument: TypedQuery<ApplicationQuery, ApplicationQueryVariables> = "fragment Application on Application{id name origin redirectUris postLogoutRedirectUris backchannelLogoutUrl scopes permissions idTokenAlgorithm isPublic isTrusted requiresPkce hasDeviceFlow isEnabled createdAt}query Application($id:ID!){openIdIssuer application(id:$id){...Application}}";
export const CreateApplicationDocument: TypedQuery<CreateApplicationMutation, CreateApplicationMutationVariables> = "mutation CreateApplication($input:CreateApplicationInput!){payload:createApplication(input:$input){application{id}secret userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const UpdateApplicationDocument: TypedQuery<UpdateApplicationMutation, UpdateApplicationMutationVariables> = "mutation UpdateApplication($id:ID!$input:UpdateApplicationInput!){payload:updateApplication(id:$id input:$input){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const RenewApplicationSecretDocument: TypedQuery<RenewApplicationSecretMutation, RenewApplicationSecretMutationVariables> = "mutation RenewApplicationSecret($id:ID!){payload:renewApplicationSecret(id:$id){secret userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const DeleteApplicationDocument: TypedQuery<DeleteApplicationMutation, DeleteApplicationMutationVariables> = "mutation DeleteApplication($id:ID!){payload:deleteApplication(id:$id){userErrors{...Problem}}}fragment Problem on UserError{field message}";
export const AuditEventsDocument: TypedQuery<AuditEventsQuery, AuditEventsQueryVariables> = "query AuditEvents($actions:[AuditAction!]$involvedId:ID$since:DateTime$until:DateTime$first:Int$after:String$last:Int$before:String){auditEvents(actions:$actions involvedId:$involvedId since:$since until:$until first:$first after:$after last:$last before:$before){edges{cursor node{id action actorId subjectId address createdAt details{name value}}}pageInfo{...Bounds}}}fragment Bounds on PageInfo{hasNextPage hasPreviousPage}";
export const ViewerDocument: TypedQuery<ViewerQuery, ViewerQueryVariables> = "query Viewer{permissions{name description isHeld}grantedGroups(first:0){totalCount}}";
export const CursorDocument: TypedQuery<CursorQuery, CursorQueryVariables> = "query Cursor{changeCursor}";
export const ChangedDocument: TypedQuery<ChangedSubscription, ChangedSubscriptionVariables> = "subscription Changed($after:String){changed(after:$after){__typename cursor type occurredAt actorId ...on UserChange{userId changedFields}...on SessionChange{userId}...on CredentialChange{userId}...on MembershipChange{userId groupId}...on GroupChange{groupId}...on RoleChange{role{id}}...on GrantChange{grant{userId groupId roleId}}}}";
export const NamesDocument: TypedQuery<NamesQuery, NamesQueryVariables> = "query Names($ids:[ID!]!){names(ids:$ids){id typeName name}}";
export const ActivityDocument: TypedQuery<ActivityQuery, ActivityQueryVariables> = "query Activity($days:Int){activity(days:$days){date users signUps logins failedLogins}}";
export const HealthDocument: TypedQuery<HealthQuery, HealthQueryVariables> = "query Health($system:Boolean!){health systemInfo@include(if:$system){version dependencies{name isUp}}mailQueue@include(if:$system){isSetUp waiting stuck lastError}}";
export const ReadersDocument: TypedQuery<ReadersQuery, ReadersQueryVariables> = "query Readers($webhooks:Boolean!$consumers:Boolean!){webhooks(first:100)@include(if:$webhooks){nodes{...WebhookState}}consumers(first:100)@include(if:$consumers){nodes{...Consumer}}}fragment WebhookState on Webhook{id url status failingSince lastError lag fork{cursor}}fragment Consumer on Consumer{id name types lag isConnected fork{cursor}}";
export const FindUsersDocument: TypedQuery<FindUsersQuery, FindUsersQueryVariables> = "fragment Person on User{id email username firstName lastName nickname avatarUrl}query FindUsers($search:String){users(search:$search first:6){nodes{...Person}}}";
export const FindByUsernameDocument: TypedQuery<FindByUsernameQuery, FindByUsernameQueryVariables> = "fragment PublicPerson on PublicUser{id username firstName lastName nickname avatarUrl}query FindByUsername($username:String!){user:publicUserByUsername(username:$username){...PublicPerson}}";
export const FindGroupsDocument: TypedQuery<FindGroupsQuery, FindGroupsQueryVariables> = "query FindGroups($search:String){groups(search:$search first:6){nodes{id name}}}";
export const FindRolesDocument: TypedQuery<FindRolesQuery, FindRolesQueryVariables> = "query FindRoles($search:String){roles(search:$search first:6){nodes{id name}}}";
export const ProvidersDocument: TypedQuery<ProvidersQuery, ProvidersQueryVariables> = "fragment Provider on IdentityProvider{id kind name slug clientId hasClientSecret issuer teamId keyId emailDomains isEnabled isDeclared identityCount redirectUrl}query Providers{identityProviders(first:100){nodes{...Provider}}}";
export const RedirectUrlDocument: TypedQuery<RedirectUrlQuery, RedirectUrlQueryVariables> = "query RedirectUrl($slug:String!){providerRedirectUrl(slug:$slug)}";
export const CreateProviderDocument: TypedQuery<CreateProviderMutation, CreateProviderMutationVariables> = "fragment Problem on UserError{field message}mutation CreateProvider($input:CreateIdentityProviderInput!){payload:createIdentityProvider(input:$input){userErrors{...Problem}}}";
export const UpdateProviderDocument: TypedQuery<UpdateProviderMutation, UpdateProviderMutationVariables> = "fragment Problem on UserError{field message}mutation UpdateProvider($id:ID!$input:UpdateIdentityProviderInput!){payload:updateIdentityProvider(id:$id input:$input){userErrors{...Problem}}}";
export const DeleteProviderDocument: TypedQuery<DeleteProviderMutation, DeleteProviderMutationVariables> = "fragment Problem on UserError{field message}mutation DeleteProvider($id:ID!){payload:deleteIdentityProvider(id:$id){userErrors{...Problem}}}";
export const FoodsDocument: TypedQuery<FoodsQuery, FoodsQueryVariables> = "fragment Bounds on PageInfo{hasNextPage hasPreviousPage}fragment PublicPerson on PublicUser{id username firstName lastName nickname avatarUrl}query Foods($search:String$first:Int$after:String$last:Int$before:String){foods(search:$search first:$first after:$after last:$last before:$before){edges{cursor node{id title description imageUrl createdAt creator{...PublicPerson}}}pageInfo{...Bounds}}}";
export const UpdateFoodDocument: TypedQuery<UpdateFoodMutation, UpdateFoodMutationVariables> = "fragment Problem on UserError{field message}mutation UpdateFood($id:ID!$input:UpdateFoodInput!){payload:updateFood(id:$id input:$input){userErrors{...Problem}}}";
export const DeleteFoodDocument: TypedQuery<DeleteFoodMutation, DeleteFoodMutationVariables> = "fragment Problem on UserError{field message}mutation DeleteFood($id:ID!){payload:deleteFood(id:$id){userErrors{...Problem}}}";
export const QuotesDocument: TypedQuery<QuotesQuery, QuotesQueryVariables> = "fragment Bounds on PageInfo{hasNextPage hasPreviousPage}query Quotes($first:Int$after:String$last:Int$before:String){allDeliveryQuotes(first:$first after:$after last:$last before:$before){edges{cursor node{id userId createdAt input{cartValue deliveryDistance numberOfItems}fee{total}}}pageInfo{...Bounds}}}";
export const TariffDocument: TypedQuery<TariffQuery, TariffQueryVariables> = "query Tariff{deliveryTariff{baseDistance baseFee distanceStep distanceStepFee freeItems itemFee bulkItems bulkFee minimumCartValue maximumFee freeDeliveryCartValue rushDays rushStart rushEnd rushPercent}}";
export const WebhooksDocument: TypedQuery<WebhooksQuery, WebhooksQueryVariables> = "fragment WebhookState on Webhook{id url status failingSince lastError lag fork{cursor}}query Webhooks{webhooks(first:100){nodes{...WebhookState types kinds}}}";
export const WebhookDocument: TypedQuery<WebhookQuery, WebhookQueryVariables> = "fragment WebhookState on Webhook{id url status failingSince lastError lag fork{cursor}}query Webhook($id:ID!){webhook(id:$id){...WebhookState types kinds batchSize isDeclared disabledReason nextAttemptAt recentAttempts{id createdAt statusCode error durationMs messageId}}}";
export const CursorAtDocument: TypedQuery<CursorAtQuery, CursorAtQueryVariables> = "query CursorAt($time:DateTime!){changeCursorAt(time:$time)}";
export const CreateWebhookDocument: TypedQuery<CreateWebhookMutation, CreateWebhookMutationVariables> = "fragment Problem on UserError{field message}mutation CreateWebhook($input:CreateWebhookInput!){payload:createWebhook(input:$input){secret userErrors{...Problem}}}";
export const UpdateWebhookDocument: TypedQuery<UpdateWebhookMutation, UpdateWebhookMutationVariables> = "fragment Problem on UserError{field message}mutation UpdateWebhook($id:ID!$input:UpdateWebhookInput!){payload:updateWebhook(id:$id input:$input){userErrors{...Problem}}}";
export const TestWebhookDocument: TypedQuery<TestWebhookMutation, TestWebhookMutationVariables> = "fragment Problem on UserError{field message}mutation TestWebhook($id:ID!){payload:testWebhook(id:$id){attempt{error}userErrors{...Problem}}}";
export const PauseWebhookDocument: TypedQuery<PauseWebhookMutation, PauseWebhookMutationVariables> = "fragment Problem on UserError{field message}mutation PauseWebhook($id:ID!){payload:pauseWebhook(id:$id){userErrors{...Problem}}}";
export const ResumeWebhookDocument: TypedQuery<ResumeWebhookMutation, ResumeWebhookMutationVariables> = "fragment Problem on UserError{field message}mutation ResumeWebhook($id:ID!){payload:resumeWebhook(id:$id){userErrors{...Problem}}}";
export const ReplayWebhookDocument: TypedQuery<ReplayWebhookMutation, ReplayWebhookMutationVariables> = "fragment Problem on UserError{field message}mutation ReplayWebhook($id:ID!$after:String!){payload:replayWebhook(id:$id after:$after){userErrors{...Problem}}}";
export const RotateWebhookSecretDocument: TypedQuery<RotateWebhookSecretMutation, RotateWebhookSecretMutationVariables> = "fragment Problem on UserError{field message}mutation RotateWebhookSecret($id:ID!){payload:rotateWebhookSecret(id:$id){secret userErrors{...Problem}}}";
export const DeleteWebhookDocument: TypedQuery<DeleteWebhookMutation, DeleteWebhookMutationVariables> = "fragment Problem on UserError{field message}mutation DeleteWebhook($id:ID!){payload:deleteWebhook(id:$id){userErrors{...Problem}}}";
export const ConsumersDocument: TypedQuery<ConsumersQuery, ConsumersQueryVariables> = "fragment Consumer on Consumer{id name types lag isConnected fork{cursor}}query Consumers{consumers(first:100){nodes{...Consumer}}}";
export const CreateConsumerDocument: TypedQuery<CreateConsumerMutation, CreateConsumerMutationVariables> = "fragment Problem on UserError{field message}mutation CreateConsumer($input:CreateConsumerInput!){payload:createConsumer(input:$input){userErrors{...Problem}}}";
export const RewindConsumerDocument: TypedQuery<RewindConsumerMutation, RewindConsumerMutationVariables> = "fragment Problem on UserError{field message}mutation RewindConsumer($name:String!$after:String!){payload:rewindConsumer(name:$name after:$after){userErrors{...Problem}}}";
export const DeleteConsumerDocument: TypedQuery<DeleteConsumerMutation, DeleteConsumerMutationVariables> = "fragment Problem on UserError{field message}mutation DeleteConsumer($name:String!){payload:deleteConsumer(name:$name){userErrors{...Problem}}}";
export const UserDocument: TypedQuery<UserQuery, UserQueryVariables> = "fragment Person on User{id email username firstName lastName nickname avatarUrl}fragment WholeUser on User{...Person emailVerified phone address country department externalId userMetadata appMetadata status version createdAt deletedAt lastLoginAt canChange}query User($id:ID!){users(filter:{id:{in:[$id]}}includeDeleted:true first:1){nodes{...WholeUser}}}";
export const CredentialsDocument: TypedQuery<CredentialsQuery, CredentialsQueryVariables> = "query Credentials($id:ID!){user(id:$id){hasPassword hasSecondFactor passkeys{id name createdAt lastUsedAt}identities{id providerName email lastUsedAt}}}";
export const SessionsDocument: TypedQuery<SessionsQuery, SessionsQueryVariables> = "query Sessions($id:ID!$after:String){user(id:$id){sessions(first:100 after:$after){nodes{id address userAgent refreshedAt methods}pageInfo{hasNextPage endCursor}}}}";
export const GroupsOfUserDocument: TypedQuery<GroupsOfUserQuery, GroupsOfUserQueryVariables> = "query GroupsOfUser($id:ID!$after:String){user(id:$id){groups(first:100 after:$after){nodes{id name description canManage}pageInfo{hasNextPage endCursor}}}}";
export const GrantsOfUserDocument: TypedQuery<GrantsOfUserQuery, GrantsOfUserQueryVariables> = "fragment Grant on RoleGrant{id roleId userId groupId resource role{name}}query GrantsOfUser($id:ID!$after:String){roleGrants(userId:$id first:100 after:$after){nodes{...Grant role{permissions}}pageInfo{hasNextPage endCursor}}}";
export const HistoryDocument: TypedQuery<HistoryQuery, HistoryQueryVariables> = "query History($id:ID!$types:[ChangeType!]$after:String){changes(userId:$id types:$types after:$after first:200){cursor hasMore nodes{__typename cursor type occurredAt actorId ...on UserChange{changedFields user{email emailVerified username firstName lastName nickname phone address country department avatarUrl externalId status userMetadata appMetadata}}...on CredentialChange{credentialKind}...on MembershipChange{groupId}...on GrantChange{grant{roleId resource}}}}}";
export const EraseUserDocument: TypedQuery<EraseUserMutation, EraseUserMutationVariables> = "fragment Problem on UserError{field message}mutation EraseUser($id:ID!){payload:eraseUser(id:$id){userErrors{...Problem}}}";
export const ClearAvatarDocument: TypedQuery<ClearAvatarMutation, ClearAvatarMutationVariables> = "fragment Problem on UserError{field message}mutation ClearAvatar($id:ID!){payload:clearAvatar(id:$id){userErrors{...Problem}}}";
export const SetUserPasswordDocument: TypedQuery<SetUserPasswordMutation, SetUserPasswordMutationVariables> = "fragment Problem on UserError{field message}mutation SetUserPassword($id:ID!$password:String!){payload:setUserPassword(id:$id password:$password){userErrors{...Problem}}}";
export const RemoveSecondFactorDocument: TypedQuery<RemoveSecondFactorMutation, RemoveSecondFactorMutationVariables> = "fragment Problem on UserError{field message}mutation RemoveSecondFactor($id:ID!){payload:removeSecondFactor(id:$id){userErrors{...Problem}}}";
export const RemovePasskeyDocument: TypedQuery<RemovePasskeyMutation, RemovePasskeyMutationVariables> = "fragment Problem on UserError{field message}mutation RemovePasskey($id:ID!){payload:removePasskey(id:$id){userErrors{...Problem}}}";
export const UnlinkIdentityDocument: TypedQuery<UnlinkIdentityMutation, UnlinkIdentityMutationVariables> = "fragment Problem on UserError{field message}mutation UnlinkIdentity($id:ID!){payload:unlinkIdentity(id:$id){userErrors{...Problem}}}";
export const EndUserSessionDocument: TypedQuery<EndUserSessionMutation, EndUserSessionMutationVariables> = "fragment Problem on UserError{field message}mutation EndUserSession($userId:ID!$id:ID!){payload:endUserSession(userId:$userId id:$id){userErrors{...Problem}}}";
export const EndUserSessionsDocument: TypedQuery<EndUserSessionsMutation, EndUserSessionsMutationVariables> = "fragment Problem on UserError{field message}mutation EndUserSessions($userId:ID!){payload:endUserSessions(userId:$userId){userErrors{...Problem}}}";
export const ConsentsDocument: TypedQuery<ConsentsQuery, ConsentsQueryVariables> = "query Consents($id:ID!){user(id:$id){consents(first:100){nodes{applicationId applicationName applicationOrigin scopes resources lastLoginAt}}}}";
export const RevokeConsentDocument: TypedQuery<RevokeConsentMutation, RevokeConsentMutationVariables> = "fragment Problem on UserError{field message}mutation RevokeConsent($userId:ID!$applicationId:ID!){payload:revokeConsent(userId:$userId applicationId:$applicationId){userErrors{...Problem}}}";
export const UsersDocument: TypedQuery<UsersQuery, UsersQueryVariables> = "fragment Bounds on PageInfo{hasNextPage hasPreviousPage}fragment Person on User{id email username firstName lastName nickname avatarUrl}query Users($search:String$filter:UserFilter$includeDeleted:Boolean$orderBy:[UserOrder!]$first:Int$after:String$last:Int$before:String){users(search:$search filter:$filter includeDeleted:$includeDeleted orderBy:$orderBy first:$first after:$after last:$last before:$before){edges{cursor node{...Person emailVerified status country createdAt deletedAt lastLoginAt}}pageInfo{...Bounds}}}";
export const UserCountDocument: TypedQuery<UserCountQuery, UserCountQueryVariables> = "query UserCount($search:String$filter:UserFilter$includeDeleted:Boolean){users(search:$search filter:$filter includeDeleted:$includeDeleted first:0){totalCount}}";
export const CreateUserDocument: TypedQuery<CreateUserMutation, CreateUserMutationVariables> = "fragment Problem on UserError{field message}mutation CreateUser($input:CreateUserInput!){payload:createUser(input:$input){user{id}userErrors{...Problem}}}";
export const UpdateUserDocument: TypedQuery<UpdateUserMutation, UpdateUserMutationVariables> = "fragment Problem on UserError{field message}mutation UpdateUser($id:ID!$input:UpdateUserInput!$expectedVersion:Int){payload:updateUser(id:$id input:$input expectedVersion:$expectedVersion){user{version}userErrors{...Problem}}}";
export const DeleteUserDocument: TypedQuery<DeleteUserMutation, DeleteUserMutationVariables> = "fragment Problem on UserError{field message}mutation DeleteUser($id:ID!){payload:deleteUser(id:$id){userErrors{...Problem}}}";
export const RestoreUserDocument: TypedQuery<RestoreUserMutation, RestoreUserMutationVariables> = "fragment Problem on UserError{field message}mutation RestoreUser($id:ID!){payload:restoreUser(id:$id){userErrors{...Problem}}}";
export const AuditActionValues: readonly AuditAction[] = ["API_KEY_CREATED","API_KEY_REVOKED","APPLICATION_CREATED","APPLICATION_DELETED","APPLICATION_LOGIN","APPLICATION_SECRET_RENEWED","APPLICATION_TOKEN_REUSED","APPLICATION_UPDATED","CHANGE_LOG_FORKED","CONSENT_GIVEN","CONSENT_REVOKED","CONSUMER_CREATED","CONSUMER_DELETED","CONSUMER_REWOUND","EARLIER_CREDENTIALS_REMOVED","EMAIL_CHANGED","EMAIL_CHANGE_REQUESTED","EMAIL_CHANGE_UNDONE","EMAIL_RELEASED","EMAIL_VERIFIED","EXPORT_STARTED","GROUP_CREATED","GROUP_DELETED","GROUP_MEMBER_ADDED","GROUP_MEMBER_REMOVED","GROUP_UPDATED","IDENTITY_LINKED","IDENTITY_PROVIDER_CREATED","IDENTITY_PROVIDER_DELETED","IDENTITY_PROVIDER_UPDATED","IDENTITY_UNLINKED","IMPORT_STARTED","INVITATION_ACCEPTED","INVITATION_REVOKED","INVITATION_SENT","LOGGED_OUT","LOGIN_CODE_REQUESTED","LOGIN_FAILED","LOGIN_SUCCEEDED","PASSKEY_ADDED","PASSKEY_REMOVED","PASSKEY_RENAMED","PASSWORD_CHANGED","PASSWORD_RESET_REQUESTED","REAUTHENTICATED","REAUTHENTICATION_FAILED","RECOVERY_CODES_RENEWED","REFRESH_TOKEN_REUSED","ROLE_CREATED","ROLE_DELETED","ROLE_GRANTED","ROLE_REVOKED","ROLE_UPDATED","SCIM_USER_CREATED","SCIM_USER_DELETED","SCIM_USER_UPDATED","SECOND_FACTOR_DISABLED","SECOND_FACTOR_ENABLED","SECRETS_REENCRYPTED","SESSIONS_ENDED","SIGNED_UP","SIGNING_KEY_ROTATED","SNAPSHOT_STARTED","USER_DEACTIVATED","USER_ERASED","USER_REACTIVATED","WEBHOOK_CREATED","WEBHOOK_DELETED","WEBHOOK_DISABLED","WEBHOOK_PAUSED","WEBHOOK_REPLAYED","WEBHOOK_RESUMED","WEBHOOK_SECRET_ROTATED","WEBHOOK_UPDATED"];
export const ChangeTypeValues: readonly ChangeType[] = ["CREDENTIAL_ADDED","CREDENTIAL_REMOVED","GROUP_CREATED","GROUP_DELETED","GROUP_UPDATED","MEMBER_ADDED","MEMBER_REMOVED","ROLE_CREATED","ROLE_DELETED","ROLE_GRANTED","ROLE_REVOKED","ROLE_UPDATED","SESSION_ENDED","SESSION_STARTED","USER_CREATED","USER_DELETED","USER_ERASED","USER_RESTORED","USER_UPDATED"];
export const InvitationStatusValues: readonly InvitationStatus[] = ["ACCEPTED","EXPIRED","PENDING","REVOKED"];
