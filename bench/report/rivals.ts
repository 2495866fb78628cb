import {
  CONNECTIONS,
  REFRESHING_CLIENTS,
  type RivalJob,
  type RivalName,
  type RivalResults,
} from '../sections/rivals.js';
import { keysOf, number, spread, table, times } from './format.js';

const NAMES: Record<RivalName, string> = {
  rollcall: 'Rollcall',
  defaults: 'better-auth',
  joins: 'better-auth with joins',
  cookieCache: 'better-auth with its cookie cache',
};
const JOBS: Record<RivalJob, string> = {
  whoAmI: 'Who am I',
  page: 'Page of 50 with its total',
  search: 'Search by part of an email, with its total',
  rename: "Update one's own name",
};

export function rivalTables({ users, rates, sessions: { refresh, rename } }: RivalResults): string {
  const columns = keysOf(JOBS).map((job) => rates[job]);
  const beside = table(
    ['', ...Object.values(JOBS)],
    [
      ...keysOf(NAMES).map((name) => [NAMES[name], ...columns.map((column) => spread(column[name]))]),
      ...keysOf(NAMES)
        .filter((name) => name !== 'rollcall')
        .map((name) => [
          `Rollcall ÷ ${NAMES[name]}`,
          ...columns.map((column) => times(column.rollcall.median, column[name].median)),
        ]),
    ],
  );
  const refreshes = table(
    [`Rollcall, with ${REFRESHING_CLIENTS} clients`, 'Requests a second'],
    [
      ['Refresh a session', spread(refresh)],
      [JOBS.rename, spread(rename)],
      ['Refreshes ÷ updates', times(refresh.median, rename.median)],
    ],
  );
  return `### Beside better-auth\n\nRequests a second, with ${number(users)} users and ${CONNECTIONS} connections.\n\n${beside}\n\n${refreshes}`;
}
