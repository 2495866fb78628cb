// Generated from the .graphql files by `npm run generate`.
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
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

/** Whether an instance can do its work. */
export type HealthStatus =
  /** Redis is away or refuses. Everything works, and changes take up to 2 s to cross instances. */
  | 'DEGRADED'
  /** Everything answers. */
  | 'OK'
  /** PostgreSQL is away, or refuses writes. */
  | 'UNAVAILABLE';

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

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = { changeCursor: string, me: { id: string, email: string | null, username: string | null, roles: { nodes: Array<{ name: string }> } } | null };

export type ChangeCursorQueryVariables = Exact<{ [key: string]: never; }>;


export type ChangeCursorQuery = { changeCursor: string };

export type UserChangeFieldsFragment = { cursor: string, kind: UserChangeKind, occurredAt: string, userId: string, version: number, changedFields: Array<string>, actorId: string | null, user: { id: string, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, userMetadata: unknown, appMetadata: unknown, status: UserStatus, version: number, createdAt: string, updatedAt: string, deletedAt: string | null } | null };

export type ChangesSubscriptionVariables = Exact<{
  after?: string | null | undefined;
  userId?: string | null | undefined;
  kinds?: Array<UserChangeKind> | UserChangeKind | null | undefined;
}>;


export type ChangesSubscription = { userChanged: { cursor: string, kind: UserChangeKind, occurredAt: string, userId: string, version: number, changedFields: Array<string>, actorId: string | null, user: { id: string, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, userMetadata: unknown, appMetadata: unknown, status: UserStatus, version: number, createdAt: string, updatedAt: string, deletedAt: string | null } | null } };

export type FeedQueryVariables = Exact<{
  after: string;
  userId: string;
}>;


export type FeedQuery = { userChanges: { nodes: Array<{ kind: UserChangeKind }> } };

export type PublicPartsQueryVariables = Exact<{ [key: string]: never; }>;


export type PublicPartsQuery = { health: HealthStatus, deliveryFee: { total: number } };

export type CreateUserMutationVariables = Exact<{
  input: CreateUserInput;
}>;


export type CreateUserMutation = { createUser: { user: { id: string } | null, userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type UpdateUserMutationVariables = Exact<{
  id: string;
  input: UpdateUserInput;
}>;


export type UpdateUserMutation = { updateUser: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type DeleteUserMutationVariables = Exact<{
  id: string;
}>;


export type DeleteUserMutation = { deleteUser: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export type EraseUserMutationVariables = Exact<{
  id: string;
}>;


export type EraseUserMutation = { eraseUser: { userErrors: Array<{ code: UserErrorCode, field: string | null, message: string }> } };

export const UserChangeFieldsFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"UserChangeFields"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"UserChange"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cursor"}},{"kind":"Field","name":{"kind":"Name","value":"kind"}},{"kind":"Field","name":{"kind":"Name","value":"occurredAt"}},{"kind":"Field","name":{"kind":"Name","value":"userId"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"changedFields"}},{"kind":"Field","name":{"kind":"Name","value":"actorId"}},{"kind":"Field","name":{"kind":"Name","value":"user"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"emailVerified"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"nickname"}},{"kind":"Field","name":{"kind":"Name","value":"phone"}},{"kind":"Field","name":{"kind":"Name","value":"address"}},{"kind":"Field","name":{"kind":"Name","value":"country"}},{"kind":"Field","name":{"kind":"Name","value":"department"}},{"kind":"Field","name":{"kind":"Name","value":"avatarUrl"}},{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"userMetadata"}},{"kind":"Field","name":{"kind":"Name","value":"appMetadata"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}},{"kind":"Field","name":{"kind":"Name","value":"updatedAt"}},{"kind":"Field","name":{"kind":"Name","value":"deletedAt"}}]}}]}}]} as unknown as DocumentNode<UserChangeFieldsFragment, unknown>;
export const MeDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Me"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"me"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"roles"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"100"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"changeCursor"}}]}}]} as unknown as DocumentNode<MeQuery, MeQueryVariables>;
export const ChangeCursorDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ChangeCursor"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"changeCursor"}}]}}]} as unknown as DocumentNode<ChangeCursorQuery, ChangeCursorQueryVariables>;
export const ChangesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"Changes"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"userId"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"kinds"}},"type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"UserChangeKind"}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"userChanged"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}},{"kind":"Argument","name":{"kind":"Name","value":"userId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"userId"}}},{"kind":"Argument","name":{"kind":"Name","value":"kinds"},"value":{"kind":"Variable","name":{"kind":"Name","value":"kinds"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"UserChangeFields"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"UserChangeFields"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"UserChange"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cursor"}},{"kind":"Field","name":{"kind":"Name","value":"kind"}},{"kind":"Field","name":{"kind":"Name","value":"occurredAt"}},{"kind":"Field","name":{"kind":"Name","value":"userId"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"changedFields"}},{"kind":"Field","name":{"kind":"Name","value":"actorId"}},{"kind":"Field","name":{"kind":"Name","value":"user"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"emailVerified"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"nickname"}},{"kind":"Field","name":{"kind":"Name","value":"phone"}},{"kind":"Field","name":{"kind":"Name","value":"address"}},{"kind":"Field","name":{"kind":"Name","value":"country"}},{"kind":"Field","name":{"kind":"Name","value":"department"}},{"kind":"Field","name":{"kind":"Name","value":"avatarUrl"}},{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"userMetadata"}},{"kind":"Field","name":{"kind":"Name","value":"appMetadata"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}},{"kind":"Field","name":{"kind":"Name","value":"updatedAt"}},{"kind":"Field","name":{"kind":"Name","value":"deletedAt"}}]}}]}}]} as unknown as DocumentNode<ChangesSubscription, ChangesSubscriptionVariables>;
export const FeedDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Feed"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"userId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"userChanges"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}},{"kind":"Argument","name":{"kind":"Name","value":"userId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"userId"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"kind"}}]}}]}}]}}]} as unknown as DocumentNode<FeedQuery, FeedQueryVariables>;
export const PublicPartsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"PublicParts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"health"}},{"kind":"Field","name":{"kind":"Name","value":"deliveryFee"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"cartValue"},"value":{"kind":"IntValue","value":"790"}},{"kind":"ObjectField","name":{"kind":"Name","value":"deliveryDistance"},"value":{"kind":"IntValue","value":"2235"}},{"kind":"ObjectField","name":{"kind":"Name","value":"numberOfItems"},"value":{"kind":"IntValue","value":"4"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"total"}}]}}]}}]} as unknown as DocumentNode<PublicPartsQuery, PublicPartsQueryVariables>;
export const CreateUserDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"CreateUser"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"CreateUserInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"createUser"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"user"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}},{"kind":"Field","name":{"kind":"Name","value":"userErrors"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"field"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]} as unknown as DocumentNode<CreateUserMutation, CreateUserMutationVariables>;
export const UpdateUserDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"UpdateUser"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"UpdateUserInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"updateUser"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}},{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"userErrors"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"field"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]} as unknown as DocumentNode<UpdateUserMutation, UpdateUserMutationVariables>;
export const DeleteUserDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"DeleteUser"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"deleteUser"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"userErrors"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"field"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]} as unknown as DocumentNode<DeleteUserMutation, DeleteUserMutationVariables>;
export const EraseUserDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"EraseUser"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"eraseUser"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"userErrors"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"field"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]} as unknown as DocumentNode<EraseUserMutation, EraseUserMutationVariables>;
