import { readFileSync, writeFileSync } from 'node:fs';

const NAMES = {
  rollcall: 'Rollcall',
  small: 'Rollcall, small',
  plain: 'Plain stack',
  postgraphile: 'PostGraphile',
  mercurius: 'Mercurius + JIT',
  bare: 'Bare node:http',
};
const WORK = { byId: 'User by id', page: 'Page of 50', fee: 'Delivery fee', update: 'Update' };

const number = (value) => (value >= 100 ? Math.round(value) : Number(value.toPrecision(2))).toLocaleString('en');
const spread = (figure) => (figure ? `${number(figure.median)} (${number(figure.min)}–${number(figure.max)})` : '');
const times = (a, b) => (b ? `${(a / b).toFixed(2)}×` : '');
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const SIZES = ['Large', 'Small'];

const SECTIONS = {
  setting: ({ large, small, node, postgres, cores, cpu, gigabytes }) =>
    `Measured on ${cores} cores (${cpu}) with ${gigabytes} GB, Node ${node} and PostgreSQL ${postgres}. "Large" is ${number(large)} users and "small" ${number(small)}. Brackets hold the lowest and the highest round.`,

  requests(results) {
    const works = Object.keys(WORK);
    const peers = Object.keys(NAMES).slice(2);
    return `### Requests a second\n\n${table(
      ['', ...Object.values(WORK)],
      [
        ...Object.entries(NAMES).map(([name, label]) => [label, ...works.map((work) => spread(results[work][name]))]),
        ...peers.map((name) => [
          `Rollcall ÷ ${NAMES[name]}`,
          ...works.map((work) => times(results[work].rollcall.median, results[work][name]?.median)),
        ]),
      ],
    )}`;
  },

  sockets({ deliveries, generatorLoad, rollcall, small }) {
    const both = (label, read) => [label, read(rollcall), read(small)];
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
        both('Webhook deliveries a second, to one endpoint', (each) => number(each.webhooksPerSecond)),
        both('Idle memory, MB', (each) => each.idleMegabytes),
        both('Warm start-up, ms', (each) => number(each.startUp)),
      ],
    )}`;
  },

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
      number(small.lookUps[name]),
      times(ms, small.lookUps[name]),
      times(ms, rollcall.lookUps['First page']),
    ]);
    const ratios = Object.values(rollcall.pages).map(([first, last]) => last / first);
    return `### Finding users, in ms\n\n${table(['', ...SIZES, 'Large ÷ small', 'Large ÷ its first page'], rows)}\n
Over all ${ratios.length} single-field orders, the last page by cursor takes ${times(Math.min(...ratios), 1)} to ${times(Math.max(...ratios), 1)} the time of the first.`;
  },

  import: ({ copy, rollcall }) =>
    `### Import\n\n${number(rollcall.users)} users with hashes take ${rollcall.seconds} s, which is ${times(rollcall.seconds, copy.seconds)} a bare COPY into the same indexed table (${copy.seconds} s), in at most ${rollcall.peakMegabytes} MB. Users a second in each quarter of the writing: ${rollcall.ratePerQuarter.map(number).join('; ')}.`,

  memory({ seconds, rollcall, small, bytesPerUser, bytesPerChange }) {
    const rows = [rollcall, small].map((each, index) => [
      SIZES[index],
      number(each.requests),
      each.megabytes.join(', '),
    ]);
    return `### Memory under ${number(seconds / 6)} minutes of load\n\n${table(['', 'Requests', `Resident MB, every ${seconds} s`], rows)}\n
After that, with indexes, the large database takes ${number(bytesPerUser)} bytes for a user and ${number(bytesPerChange)} for a change.`;
  },
};

export function tablesOf(results) {
  return Object.entries(SECTIONS)
    .flatMap(([name, write]) => (results[name] ? write(results[name]) : []))
    .join('\n\n');
}

function chartOf({ requests }) {
  const parts = [];
  let y = 10;
  for (const [work, title] of Object.entries(WORK)) {
    const bars = Object.entries(requests[work]).filter(([name]) => name !== 'small');
    const longest = Math.max(...bars.map(([, { median }]) => median));
    parts.push(`<text x="10" y="${(y += 24)}" font-weight="bold">${title}, requests a second</text>`);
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

export function updateDocs(results) {
  const page = readFileSync('docs/performance.md', 'utf8');
  writeFileSync(
    'docs/performance.md',
    page.replace(
      /(<!-- figures -->)[^]*(<!-- end of figures -->)/,
      (_, start, end) => `${start}\n${tablesOf(results)}\n${end}`,
    ),
  );
  if (results.requests) writeFileSync('docs/performance.svg', chartOf(results));
}
