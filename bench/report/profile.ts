import type { Cost, WorkProfile } from '../sections/profile.js';
import { number, table } from './format.js';
import { NAMES, WORK } from './requests.js';

/** In percent. */
const LEAST_SHOWN = 4;

const both = ({ server, postgres }: Cost): string => `${number(server)} + ${number(postgres)}`;

export function profileTable(profiles: WorkProfile[]): string {
  const rows = profiles.map(({ work, peer, costs, shares }) => [
    WORK[work],
    both(costs.rollcall),
    `${both(costs.peer)}, ${NAMES[peer]}`,
    shares.flatMap(([part, percent]) => (percent < LEAST_SHOWN ? [] : `${part} ${percent}%`)).join(', '),
  ]);
  return `### Where the time goes\n\nMicroseconds of processor time for one request, in the server + in PostgreSQL.\n\n${table(
    ['', 'Rollcall', 'Peer', "Shares of the time in Rollcall's server"],
    rows,
  )}`;
}
