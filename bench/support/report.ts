import { readFileSync, writeFileSync } from 'node:fs';
import type { RequestResults } from '../sections/requests.js';
import type { SocketFigures } from '../sections/sockets.js';
import type { Figure, WorkName } from './load.js';
import { present } from './present.js';
import type { Results } from './results.js';
import type { Server } from './world.js';

type Cell = string | number;

const NAMES: Record<Server['name'], string> = {
  rollcall: 'Rollcall',
  small: 'Rollcall, small',
  plain: 'Plain stack',
  postgraphile: 'PostGraphile',
  mercurius: 'Mercurius + JIT',
  bare: 'Bare node:http',
};
const WORK: Record<WorkName, string> = {
  byId: 'User by id',
  page: 'Page of 50',
  fee: 'Delivery fee',
  update: 'Update',
};

const keysOf = <Key extends string>(object: Partial<Record<Key, unknown>>): Key[] => Object.keys(object) as Key[];
const number = (value: number): string =>
  (value >= 100 ? Math.round(value) : Number(value.toPrecision(2))).toLocaleString('en');
const spread = (figure?: Figure): string =>
  figure ? `${number(figure.median)} (${number(figure.min)}–${number(figure.max)})` : '';
const times = (a?: number, b?: number): string => (a !== undefined && b ? `${(a / b).toFixed(2)}×` : '');
const table = (header: string[], rows: Cell[][]): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const SIZES = ['Large', 'Small'];

const SECTIONS: { [Name in keyof Results]: (results: Results[Name]) => string } = {
  setting: ({ large, small, node, postgres, cores, cpu, gigabytes }) =>
    `Measured on ${cores} cores (${cpu}) with ${gigabytes} GB, Node ${node} and PostgreSQL ${parseInt(postgres)}. "Large" is ${number(large)} users and "small" ${number(small)}. Brackets hold the lowest and the highest round.`,

  requests(results) {
    const works = keysOf(WORK);
    const peers = keysOf(NAMES).slice(2);
    return `### Requests a second\n\n${table(
      ['', ...Object.values(WORK)],
      [
        ...keysOf(NAMES).map((name) => [NAMES[name], ...works.map((work) => spread(results[work][name]))]),
        ...peers.map((name) => [
          `Rollcall ÷ ${NAMES[name]}`,
          ...works.map((work) => times(results[work].rollcall?.median, results[work][name]?.median)),
        ]),
      ],
    )}`;
  },

  sockets({ deliveries, generatorLoad, rollcall, small }) {
    const both = (label: string, read: (each: SocketFigures) => Cell): Cell[] => [label, read(rollcall), read(small)];
    return `### Changes and sockets\n\n${table(
      ['', ...SIZES],
      [
        ['Deliveries a second to 2,000 subscribers', spread(deliveries.rollcall), spread(deliveries.small)],
        ['The same with stock graphql-ws', spread(deliveries.plain), ''],
        ['Rollcall ÷ stock graphql-ws', times(deliveries.rollcall.median, deliveries.plain.median), ''],
        [
          "The load generator's use of a core meanwhile, %",
          spread(generatorLoad.rollcall),
          spread(generatorLoad.small),
        ],
        both('From a commit to one subscriber, ms', (each) => spread(each.latencyToOne.fromCommit)),
        both(`From a commit to the last of ${number(rollcall.subscribers)} subscribers, ms`, (each) =>
          spread(each.latencyToAll.fromCommit),
        ),
        both('From sending the write to one subscriber, ms', (each) => spread(each.latencyToOne.fromSending)),
        both('Memory per idle, subscribed socket, KB', (each) => each.kilobytesPerSocket),

        both('Idle memory, MB', (each) => each.idleMegabytes),
        both('Warm start-up, ms', (each) => number(each.startUp)),
      ],
    )}`;
  },

  webhooks: ({ single, batched, batchedSlow }) =>
    `### Webhooks\n\n${table(
      ['To one endpoint', 'Messages a second'],
      [
        ['One at a time', spread(single)],
        ['In batches of 1,000', spread(batched)],
        ['The same, if it takes 50 ms to answer', spread(batchedSlow)],
      ],
    )}`,

  logins: ({ rate, readP99, readP99Small }) =>
    `### Logins, at cost 12\n\n${table(
      ['', ...SIZES],
      [
        ['Logins a second', spread(rate.rollcall), spread(rate.small)],
        [
          `As a share of bare bcrypt, at ${spread(rate.bcrypt)}`,
          ...[rate.rollcall, rate.small].map(({ median }) => `${Math.round((100 * median) / rate.bcrypt.median)}%`),
        ],
        ['99th percentile of reads, ms', spread(readP99.quiet), spread(readP99Small.quiet)],
        ['The same during a flood of logins', spread(readP99.flood), spread(readP99Small.flood)],
        ['Flood ÷ quiet', ...[readP99, readP99Small].map(({ flood, quiet }) => times(flood.median, quiet.median))],
      ],
    )}`,

  search({ rollcall, small }) {
    const rows = Object.entries(rollcall.lookUps).map(([name, ms]) => [
      name,
      number(ms),
      number(present(small.lookUps[name], name)),
      times(ms, small.lookUps[name]),
      times(ms, rollcall.lookUps['First page']),
    ]);
    const ratios = Object.values(rollcall.pages).map(([first, last]) => last / first);
    return `### Finding users, in ms\n\n${table(['', ...SIZES, 'Large ÷ small', 'Large ÷ its first page'], rows)}\n
Over all ${ratios.length} single-field orders, the last page by cursor takes ${times(Math.min(...ratios), 1)} to ${times(Math.max(...ratios), 1)} the time of the first.`;
  },

  import: ({ copy, rollcall }) =>
    `### Import\n\n${number(rollcall.users)} users with hashes take ${rollcall.seconds} s, which is ${times(rollcall.seconds, copy.seconds)} a bare COPY into the same indexed table (${copy.seconds} s), in at most ${rollcall.peakMegabytes} MB. Users a second in each quarter of the writing: ${rollcall.ratePerQuarter.map(number).join('; ')}.`,

  mirror: ({ users, seconds, peakMegabytes }) =>
    `### Mirror\n\nThe first copy of ${number(users)} users takes ${number(seconds)} s, in at most ${peakMegabytes} MB.`,

  console({ load, searches, flood }) {
    const both = ({ median, worst }: typeof load): string => `${number(median)} (${number(worst)})`;
    const rows = Object.entries(searches).map(([kind, { answered, drawn }]) => [
      `Search by ${kind}`,
      both(answered),
      both(drawn),
    ]);
    return `### The console, in ms: median (worst)\n\n${table(['', 'Answered', 'Drawn'], [['Loading the list of users', '', both(load)], ...rows])}\n
While an import makes ${number(flood.changesPerSecond)} changes a second, the tab's longest task takes ${flood.longestTask} ms. Tasks of over 50 ms fill ${flood.busyPercent}% of the time.`;
  },

  memory({ seconds, rollcall, small, bytesPerUser, bytesPerChange }) {
    const rows = Object.entries({ Large: rollcall, Small: small }).map(([size, each]) => [
      size,
      number(each.requests),
      each.megabytes.join(', '),
    ]);
    return `### Memory under ${number(seconds / 6)} minutes of load\n\n${table(['', 'Requests', `Resident MB, every ${seconds} s`], rows)}\n
After that, with indexes, the large database takes ${number(bytesPerUser)} bytes for a user and ${number(bytesPerChange)} for a change.`;
  },
};

function sectionOf<Name extends keyof Results>(name: Name, results: Results[Name] | undefined): string[] {
  return results ? [SECTIONS[name](results)] : [];
}

export function tablesOf(results: Partial<Results>): string {
  return keysOf(SECTIONS)
    .flatMap((name) => sectionOf(name, results[name]))
    .join('\n\n');
}

function chartOf(requests: RequestResults): string {
  const parts: string[] = [];
  let y = 10;
  for (const work of keysOf(WORK)) {
    const bars = (Object.entries(requests[work]) as [Server['name'], Figure][]).filter(([name]) => name !== 'small');
    const longest = Math.max(...bars.map(([, { median }]) => median));
    parts.push(`<text x="10" y="${(y += 24)}" font-weight="bold">${WORK[work]}, requests a second</text>`);
    for (const [name, { median }] of bars) {
      const width = Math.round((420 * median) / longest);
      y += 20;
      parts.push(
        `<text x="10" y="${y}">${NAMES[name]}</text>`,
        `<rect x="130" y="${y - 12}" width="${width}" height="15" fill="${name === 'rollcall' ? '#0b6bcb' : '#9aa4af'}"/>`,
        `<text x="${136 + width}" y="${y}">${number(median)}</text>`,
      );
    }
    y += 8;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="620" height="${y + 10}" font-family="sans-serif" font-size="13">\n<rect width="100%" height="100%" fill="white"/>\n${parts.join('\n')}\n</svg>\n`;
}

export function updateDocs(results: Partial<Results>): void {
  const page = readFileSync('docs/performance.md', 'utf8');
  writeFileSync(
    'docs/performance.md',
    page.replace(
      /(<!-- figures -->)[^]*(<!-- end of figures -->)/,
      (_, start: string, end: string) => `${start}\n${tablesOf(results)}\n${end}`,
    ),
  );
  if (results.requests) writeFileSync('docs/performance.svg', chartOf(results.requests));
}
