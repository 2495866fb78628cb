import type { SocketFigures } from '../sections/sockets.js';
import { present } from '../support/present.js';
import type { Results } from '../support/results.js';
import { keysOf, number, spread, table, times, type Cell } from './format.js';
import { instanceTable } from './instances.js';
import { profileTable } from './profile.js';
import { requestTable } from './requests.js';
import { rivalTables } from './rivals.js';

const SIZES = ['Large', 'Small'];

const SECTIONS: { [Name in keyof Results]: (results: Results[Name]) => string } = {
  setting: ({ large, small, node, postgres, cores, cpu, gigabytes }) =>
    `Measured on ${cores} cores (${cpu}) with ${gigabytes} GB, Node ${node} and PostgreSQL ${parseInt(postgres)}. "Large" is ${number(large)} users and "small" ${number(small)}. Brackets hold the lowest and the highest round.`,

  rivals: rivalTables,
  requests: requestTable,
  profile: profileTable,
  instances: instanceTable,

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
        both('Warm start-up, ms', (each) => spread(each.startUp)),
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
