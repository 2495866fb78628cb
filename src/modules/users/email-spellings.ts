import { domainToASCII, domainToUnicode } from 'node:url';

const INTERNATIONAL_DOMAIN = /@[^@]*(?:xn--|[^\0-\x7f])[^@]*$/i;

/** The address with its domain in Unicode, and in ASCII. Null for a domain that has just one spelling. */
function bothSpellings(email: string): [unicode: string, ascii: string] | null {
  const domainStart = email.lastIndexOf('@') + 1;
  if (domainStart === 0 || !INTERNATIONAL_DOMAIN.test(email.slice(domainStart - 1))) return null;
  const ascii = domainToASCII(email.slice(domainStart));
  const name = email.slice(0, domainStart);
  return ascii === '' ? null : [name + domainToUnicode(ascii), name + ascii];
}

/** `ida@bücher.example` and `ida@xn--bcher-kva.example` are one address. The given spelling comes first. */
export function spellingsOf(email: string): string[] {
  const others = bothSpellings(email)?.filter((other) => other.toLowerCase() !== email.toLowerCase());
  return [email, ...new Set(others)];
}

/** As it was typed, unless that is neither of the two spellings that a look-up tries. */
export function storedSpelling(email: string): string {
  const both = bothSpellings(email);
  return !both || both.some((each) => each.toLowerCase() === email.toLowerCase()) ? email : both[0];
}

/** Equal for the same address, or the same username. */
export function identifierKey(identifier: string): string {
  return (bothSpellings(identifier)?.[0] ?? identifier).toLowerCase();
}

export function isSameEmail(one: string | null, other: string | null): boolean {
  return one === other || (one !== null && other !== null && identifierKey(one) === identifierKey(other));
}
