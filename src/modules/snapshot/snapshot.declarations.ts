import { MINUTE } from '../../platform/clock.js';

/** On each instance. */
export const SNAPSHOTS_AT_ONCE = 4;

/** A client that reads nothing for this long loses its snapshot, so that another can have its place. */
export const LONGEST_STALL = MINUTE;

export const snapshotAuditActions = {
  SNAPSHOT_STARTED: 'The actor began to read all users, groups, roles and grants.',
};
