import { expect, test } from '@jest/globals';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { FileError } from '../../../src/modules/transfer/file/file-error.js';
import { csvRows } from '../../../src/modules/transfer/file/formats/csv-rows.js';
import { jsonRecords } from '../../../src/modules/transfer/file/formats/json-records.js';
import { ldifRecords } from '../../../src/modules/transfer/file/formats/ldif-records.js';
import { LDIF } from './exports-of-others.js';

const SEEDED = { seed: 20261224, numRuns: 300 };
const awkward = fc.string({ unit: fc.constantFrom(...'a ,;"\\\n{}[]:#ü'), maxLength: 8 });
const chunkSize = fc.integer({ min: 1, max: 40 });

/** A file whose text comes in pieces of this size. */
const fileOf = (content: string, size = 1000) => ({
  async *text() {
    for (let start = 0; start < content.length; start += size) yield content.slice(start, start + size);
  },
});

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

const rowsOf = (content: string, size?: number) => all(csvRows(fileOf(content, size).text(), { delimiter: ',' }, 2, 0));

test('CSV gives back what a library has written, however it is cut into pieces', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(awkward, awkward), { minLength: 1 }), chunkSize, async (rows, size) => {
      const read = await rowsOf(stringify(rows, { quoted_match: / /, eof: false }), size);
      expect(read.map(({ cells }) => cells)).toEqual(rows);
    }),
    SEEDED,
  ));

test.each([
  ['left open', 'a@x,"open\nb@x,fine\n', [1]],
  ['left open before a quoted cell', 'a@x,"open\nb@x,"fine, too"\n', [1]],
  ['before more text', 'a@x,"Bob" Smith\nb@x,fine\n', [1]],
  ['that a later one closes', 'a@x,"open\nb@x,fine\nc@x,5"\n', [1]],
  ['after a cell of two lines', 'a@x,"two\nlines"\nc@x,"open\nb@x,fine\n', [3]],
  ['inside plain text', 'a@x,O"Neil\nb@x,"5"x7\n', []],
])('a quote %s costs no other row', async (_, content, lines) => {
  const rows = await rowsOf(content, 3);
  expect(rows.filter(({ hasMisplacedQuote }) => hasMisplacedQuote).map(({ line }) => line)).toEqual(lines);
  expect(rows.some(({ cells, hasMisplacedQuote }) => cells[0] === 'b@x' && !hasMisplacedQuote)).toBe(true);
});

test('the users of a realm are found behind anything else', () =>
  fc.assert(
    fc.asyncProperty(
      fc.dictionary(awkward, fc.jsonValue({ maxDepth: 3 })),
      fc.array(awkward),
      chunkSize,
      fc.nat(2),
      async (rest, names, size, indent) => {
        const content = JSON.stringify(
          { ...rest, users: names.map((username) => ({ username })), last: rest },
          null,
          indent,
        );
        const records = await all((await jsonRecords(fileOf(content, size), content)).read());
        expect(records.map(({ cells }) => cells)).toEqual(names.map((name) => [['username', name]]));
      },
    ),
    SEEDED,
  ));

test('LDIF gives back any value, wherever its lines are folded', () =>
  fc.assert(
    fc.asyncProperty(fc.array(awkward, { minLength: 1 }), chunkSize, chunkSize, async (values, width, size) => {
      const folded = (line: string) => line.match(new RegExp(`.{1,${width}}`, 'g')).join('\n ');
      const content = values
        .map((value) => `# A note\ndn: x\n${folded(`cn:: ${Buffer.from(value).toString('base64')}`)}\n\n`)
        .join('\n');
      expect((await all(ldifRecords(fileOf(content, size)).read())).map(({ cells }) => cells[1][1])).toEqual(values);
    }),
    SEEDED,
  ));

test('LDIF reads no other file, and takes no change for an entry', async () => {
  const content = 'dn: a\ncn:< file:///nowhere\n\ndn: b\nchangetype: delete\n\ndn: c\ndn: d\n';
  expect((await all(ldifRecords(fileOf(content)).read())).map(({ line, fault }) => `${line} ${fault.en}`)).toEqual([
    expect.stringMatching(/^1 .*URL/),
    expect.stringMatching(/^4 .*deletes/),
    expect.stringMatching(/^7 .*one valid/),
  ]);
});

test.each([
  [
    'CSV',
    'a@x,"b ""c"", d"\n"two\nlines",e\n',
    (file) => csvRows(file.text(), { delimiter: ',', hasBackslashes: true }, 2, 0),
  ],
  [
    'JSON',
    '{"a": {"b": ["}"]}, "users": [{"email": "a"},\n{"email": "b"}], "c": 1}',
    async (file) => (await jsonRecords(file, '')).read(),
  ],
  ['LDIF', LDIF, (file) => ldifRecords(file).read()],
])('damaged %s gives rows in order, or a named error', (_, sample, read) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(sample.length), fc.nat(3), awkward), { maxLength: 4 }), async (edits) => {
      const content = edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), sample);
      const outcome = await Promise.resolve(read(fileOf(content, 16)))
        .then(all)
        .catch((error) => error);
      if (outcome instanceof FileError) return;
      const lines = outcome.map(({ line }) => line);
      expect(lines).toEqual(lines.toSorted((a, b) => a - b).filter((line) => line <= content.split('\n').length));
    }),
    SEEDED,
  ),
);
