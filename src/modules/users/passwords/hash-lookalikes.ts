const BASE64 = '[A-Za-z\\d+/]';

/** What other systems store in place of a password. The first that matches gives the name. */
const LOOKALIKES: [name: string, pattern: RegExp][] = [
  ['better-auth scrypt', /^[\da-f]{32}:[\da-f]{128}$/i],
  ['ASP.NET Identity', new RegExp(`^(AQAAAA${BASE64}{40,}|A[A-P]${BASE64}{64})={0,2}$`)],
  ['WordPress bcrypt', /^\$wp\$2/],
  ['phpass', /^U?\$[PHS]\$[./\w]{20,}$/],
  ['bcrypt', /\$2[abxy]?\$\d\d\$/],
  ['Argon2', /\$argon2(id|i|d)\$/],
  ['PBKDF2', /^[${]?pbkdf2[\w@:.-]*[$:}].{20}/i],
  ['scrypt', /^[${]?scrypt[\w@:.-]*[$:}].{20}/i],
  ['crypt', /^\$[\w,=-]+\$.{20}/],
  ['LDAP or Spring Security', /^\{[\w@.-]{2,40}\}.{8}/],
  ['MySQL', /^(\*[\dA-F]{40}|(?=.*[a-f])[\da-f]{16})$/],
  ['Django', /^(\w+\$.*\$.{20}|![A-Za-z\d]{40}$)/],
  ['hex', /[\da-f]{32}|([\da-f]{2}[ :-]){15}/i],
  ['base64', new RegExp(`^\\S+:${BASE64}{32,}$|^(?=.*[+/])${BASE64}{32,}$`)],
  ['base64', new RegExp(`${BASE64}{22}==|${BASE64}{27}=|^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)\\S*[\\w+/-]{43}\\S*$`)],
];

/** The start of a text is enough to recognise a hash, and reading no more keeps the patterns quick on any input. */
const LONGEST_LOOKED_AT = 300;

/** The kind of hash that a text looks like, whether or not Rollcall can check it. Undefined for anything else. */
export function hashKindOf(text: string): string | undefined {
  const start = text.trim().slice(0, LONGEST_LOOKED_AT);
  return LOOKALIKES.find(([, pattern]) => pattern.test(start))?.[0];
}
