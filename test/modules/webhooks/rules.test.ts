import { expect, test } from '@jest/globals';
import { parseRetryAfter } from '../../../src/modules/webhooks/courier.js';
import { targetRule } from '../../../src/modules/webhooks/target.js';
import { isPublicAddress } from '../../../src/platform/addresses.js';
import { backoff } from '../../../src/platform/backoff.js';
import { Refusal } from '../../../src/platform/validation.js';

test.each(
  `127.0.0.1 0.0.0.0 10.1.2.3 172.31.0.1 192.168.0.1 169.254.0.1 100.64.0.1 198.18.0.1 224.0.0.1 255.255.255.255
   :: ::1 fe80::1%eth0 fd00::1 ff02::1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::a00:1 2002:a00:1:: nonsense`.split(/\s+/),
)('%s is not public', (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each(['129.132.0.1', '172.32.0.1', '::ffff:193.51.0.1', '2001:620::1'])('%s is public', (address) => {
  expect(isPublicAddress(address)).toBe(true);
});

test.each([
  'http://2130706433/',
  'http://0x7f.1/',
  'http://[::ffff:127.0.0.1]/',
  'http://app.localhost./',
  'https://user:secret@example.com/',
  'https:example.com',
  'file:///etc/hosts',
  'https://example.com/a\nb',
])('the URL %j is refused', (url) => {
  expect(targetRule(false)(url)).toBeInstanceOf(Refusal);
});

test('the wait doubles from a second to ten minutes, with up to a quarter added', () => {
  expect([1, 2, 3, 10, 11, 5000].map((count) => backoff(count, () => 0))).toEqual([
    1000, 2000, 4000, 512_000, 600_000, 600_000,
  ]);
  expect(backoff(1, () => 1)).toBe(1250);
});

test.each([
  ['120', 120_000],
  ['Thu, 01 Jan 1970 00:01:00 GMT', 60_000],
  ['99999999999', 86_400_000],
  ['soon', 0],
  [undefined, 0],
])('Retry-After %j means %i ms', (header, milliseconds) => {
  expect(parseRetryAfter(header, 0)).toBe(milliseconds);
});
