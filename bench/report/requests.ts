import type { Contender, RequestResults } from '../sections/requests.js';
import type { WorkName } from '../support/load.js';
import { keysOf, spread, table, times } from './format.js';

export const NAMES: Record<Contender, string> = {
  rollcall: 'Rollcall',
  small: 'Rollcall, small',
  plain: 'Plain stack',
  postgraphile: 'PostGraphile',
  mercurius: 'Mercurius + JIT',
  'mercurius-checked': 'Mercurius, like for like',
  bare: 'Bare node:http',
};
export const WORK: Record<WorkName, string> = {
  byId: 'User by id',
  page: 'Page of 50',
  randomPage: 'Page at a random cursor',
  fee: 'Delivery fee',
  update: 'Update',
};

export const worksIn = (results: RequestResults): WorkName[] => keysOf(WORK).filter((work) => results[work]);

export function requestTable(results: RequestResults): string {
  const works = worksIn(results);
  const names = keysOf(NAMES).filter((name) => works.some((work) => results[work]?.[name]));
  const peers = names.filter((name) => name !== 'rollcall' && name !== 'small');
  return `### Requests a second\n\n${table(
    ['', ...works.map((work) => WORK[work])],
    [
      ...names.map((name) => [NAMES[name], ...works.map((work) => spread(results[work]?.[name]))]),
      ...peers.map((name) => [
        `Rollcall ÷ ${NAMES[name]}`,
        ...works.map((work) => times(results[work]?.rollcall?.median, results[work]?.[name]?.median)),
      ]),
    ],
  )}`;
}
