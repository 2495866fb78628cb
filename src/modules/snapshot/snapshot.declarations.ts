/** On each instance. */
export const SNAPSHOTS_AT_ONCE = 4;

export const snapshotAuditActions = {
  SNAPSHOT_STARTED: 'The actor began to read all users, groups, roles and grants.',
};
