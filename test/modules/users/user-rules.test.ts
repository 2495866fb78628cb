import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { profileRules } from '../../../src/modules/users/user-rules.js';
import { Refusal } from '../../../src/platform/validation.js';

const SEEDED = { seed: 20240115, numRuns: 300 };
const codeUnit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));
const anyText = fc.oneof(
  fc.string({ unit: codeUnit }),
  fc.string({ unit: 'grapheme' }),
  fc.emailAddress().map((email) => ` ${email}\t`),
  fc.stringMatching(/^ ?[a-zA-Z]{2,4} ?$/),
);

test.each(Object.entries(profileRules))('%s: what is accepted is clean, and stays as it is', (_, rule) => {
  fc.assert(
    fc.property(anyText, (raw) => {
      const value = rule(raw);
      if (value instanceof Refusal) return;
      expect(value === null).toBe(raw.replace(/\p{Default_Ignorable_Code_Point}/gu, '').trim() === '');
      if (value === null) return;
      expect(value).toBe(value.trim().normalize('NFC'));
      expect(value).not.toMatch(/[\0\p{Surrogate}]/u);
      expect(rule(value)).toBe(value);
      expect(rule(raw.normalize('NFD'))).toBe(value);
    }),
    SEEDED,
  );
});

test.each([
  ['email', 'a@b'],
  ['email', 'a b@example.com'],
  ['email', 'a@example.com\r\nBcc: b@example.com'],
  ['email', 'ad\u200bmin@example.com'],
  ['email', `${'a'.repeat(250)}@example.com`],
  ['email', 'ａｄｍｉｎ@example.com'],
  ['username', 'ab'],
  ['username', 'a'.repeat(51)],
  ['username', 'ada lovelace'],
  ['username', 'ada@home'],
  ['country', 'UK'],
  ['country', 'CHE'],
  ['country', 'ß'],
  ['firstName', 'two\nlines'],
  ['address', 'x'.repeat(501)],
])('refuses the %s %j', (field, raw) => {
  expect(profileRules[field](raw)).toBeInstanceOf(Refusal);
});

test('counts characters, not UTF-16 units', () => {
  expect(profileRules.firstName('𠮷'.repeat(150))).toHaveLength(300);
  expect(profileRules.firstName('𠮷'.repeat(151))).toBeInstanceOf(Refusal);
});
