// Generated from the .graphql files by `npm run generate`.
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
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

/** Whether a user may log in. */
export type UserStatus =
  /** May log in, and is visible as a `PublicUser`. */
  | 'ACTIVE'
  /** Cannot log in and is hidden from strangers, but keeps the email and username. */
  | 'INACTIVE';

export type MirrorChangesQueryVariables = Exact<{
  after?: string | null | undefined;
  first: number;
  types: Array<ChangeType> | ChangeType;
}>;


export type MirrorChangesQuery = { changes: { cursor: string, hasMore: boolean, nodes: Array<
      | { __typename: 'CredentialChange', type: ChangeType }
      | { __typename: 'GrantChange', type: ChangeType, grant: { id: string, roleId: string, userId: string | null, groupId: string | null, resource: string | null, createdAt: string } }
      | { __typename: 'GroupChange', name: string, description: string | null, createdAt: string, type: ChangeType, id: string }
      | { __typename: 'MembershipChange', userId: string, groupId: string, createdAt: string, type: ChangeType }
      | { __typename: 'RoleChange', type: ChangeType, role: { id: string, name: string, description: string | null, permissions: Array<string>, isCustomerRole: boolean, createdAt: string } }
      | { __typename: 'SessionChange', type: ChangeType }
      | { __typename: 'UserChange', userId: string, type: ChangeType, user: { id: string, email: string | null, emailVerified: boolean, username: string | null, firstName: string | null, lastName: string | null, nickname: string | null, phone: string | null, address: string | null, country: string | null, department: string | null, avatarUrl: string | null, externalId: string | null, userMetadata: unknown, appMetadata: unknown, status: UserStatus, version: number, createdAt: string, updatedAt: string, deletedAt: string | null } | null }
    > } };

export type MirrorChangedSubscriptionVariables = Exact<{
  after?: string | null | undefined;
  types: Array<ChangeType> | ChangeType;
}>;


export type MirrorChangedSubscription = { changed:
    | { __typename: 'CredentialChange' }
    | { __typename: 'GrantChange' }
    | { __typename: 'GroupChange' }
    | { __typename: 'MembershipChange' }
    | { __typename: 'RoleChange' }
    | { __typename: 'SessionChange' }
    | { __typename: 'UserChange' }
   };


export const MirrorChangesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"MirrorChanges"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"types"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ChangeType"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"changes"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"types"},"value":{"kind":"Variable","name":{"kind":"Name","value":"types"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cursor"}},{"kind":"Field","name":{"kind":"Name","value":"hasMore"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"Field","name":{"kind":"Name","value":"type"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"UserChange"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"userId"}},{"kind":"Field","name":{"kind":"Name","value":"user"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"emailVerified"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"nickname"}},{"kind":"Field","name":{"kind":"Name","value":"phone"}},{"kind":"Field","name":{"kind":"Name","value":"address"}},{"kind":"Field","name":{"kind":"Name","value":"country"}},{"kind":"Field","name":{"kind":"Name","value":"department"}},{"kind":"Field","name":{"kind":"Name","value":"avatarUrl"}},{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"userMetadata"}},{"kind":"Field","name":{"kind":"Name","value":"appMetadata"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}},{"kind":"Field","name":{"kind":"Name","value":"updatedAt"}},{"kind":"Field","name":{"kind":"Name","value":"deletedAt"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"GroupChange"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"id"},"name":{"kind":"Name","value":"groupId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MembershipChange"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"userId"}},{"kind":"Field","name":{"kind":"Name","value":"groupId"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RoleChange"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"role"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"permissions"}},{"kind":"Field","name":{"kind":"Name","value":"isCustomerRole"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"GrantChange"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"grant"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"roleId"}},{"kind":"Field","name":{"kind":"Name","value":"userId"}},{"kind":"Field","name":{"kind":"Name","value":"groupId"}},{"kind":"Field","name":{"kind":"Name","value":"resource"}},{"kind":"Field","name":{"kind":"Name","value":"createdAt"}}]}}]}}]}}]}}]}}]} as unknown as DocumentNode<MirrorChangesQuery, MirrorChangesQueryVariables>;
export const MirrorChangedDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"MirrorChanged"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"types"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ChangeType"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"changed"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}},{"kind":"Argument","name":{"kind":"Name","value":"types"},"value":{"kind":"Variable","name":{"kind":"Name","value":"types"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}}]}}]}}]} as unknown as DocumentNode<MirrorChangedSubscription, MirrorChangedSubscriptionVariables>;
