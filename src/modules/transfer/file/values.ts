import validator from 'validator';
import { Refusal } from '../../../platform/validation.js';
import { cellMessages } from './cell.messages.js';

const YES = new Set('true t yes y 1 on x active enabled verified wahr ja vrai oui vero si sì'.split(' '));
const NO = new Set(
  'false f no n 0 off inactive disabled blocked suspended unverified falsch nein faux non falso'.split(' '),
);

export function yesOrNo(text: string): boolean | Refusal {
  const word = text.toLowerCase().replace(/(?<=^[01])\.0+$/, '');
  if (YES.has(word) || NO.has(word)) return YES.has(word);
  return new Refusal(cellMessages.notYesOrNo(JSON.stringify(text.slice(0, 40))));
}

const plainName = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/^the |\band\b|[^a-z]/g, '')
    .replace(/^saint/, 'st');

/** Names that are in wide use, and that ICU does not give. */
const OTHER_NAMES = {
  ...{ usa: 'US', unitedstatesofamerica: 'US', uk: 'GB', greatbritain: 'GB', turkey: 'TR', czechrepublic: 'CZ' },
  ...{ russianfederation: 'RU', republicofkorea: 'KR', korearepublicof: 'KR', ivorycoast: 'CI', holland: 'NL' },
};

let codeByName: Map<string, string> | undefined;

function countryNames(): Map<string, string> {
  const letters = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ');
  const codes = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => validator.isISO31661Alpha2(code));
  const names = ['it', 'fr', 'de', 'en'].flatMap((language) =>
    (['short', 'long'] as const).flatMap((style) => {
      const display = new Intl.DisplayNames(language, { type: 'region', style });
      return codes.map((code): [string, string] => [plainName(display.of(code) ?? code), code]);
    }),
  );
  return new Map([...names, ...Object.entries(OTHER_NAMES)]);
}

/** A country's name in English, German, French or Italian becomes its code. Anything else is left for the rules. */
export function countryCode(text: string): string {
  if (text.length === 2 && validator.isISO31661Alpha2(text)) return text;
  return (codeByName ??= countryNames()).get(plainName(text)) ?? text;
}
