import { DAY } from '../../../platform/clock.js';
import { looksVital } from '../file/column-names.js';
import { Row } from './row.js';
import type { Source, SourceContext } from './source.js';

const PERSON = /^(person|inetOrgPerson|organizationalPerson|posixAccount|user)$/i;
const DISABLED_IN_ACTIVE_DIRECTORY = 2;
const TIMES = [
  'createTimestamp',
  'modifyTimestamp',
  'whenCreated',
  'whenChanged',
  'authTimestamp',
  'pwdLastSuccess',
  'pwdEndTime',
];

const isoOf = (time: string): string =>
  time.replace(
    /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:[.,]\d+)?/,
    (_, ...[year, month, day, hour, minute, second]: (string | undefined)[]) =>
      `${[year, month, day].join('-')}T${[hour, minute, second ?? '00'].join(':')}`,
  );

const keyOf = (name: string): string => name.toLowerCase().replace(/\s*([,=])\s*/g, '$1');

/** Groups are entries of their own, which name their members by DN or by uid. */
async function groupsByMember({ records, declare }: SourceContext): Promise<Map<string, string[]>> {
  const byMember = new Map<string, string[]>();
  for await (const { cells } of records.read()) {
    const entry = new Row(cells);
    if (!entry.all('objectClass').some((name) => /^(group|groupOf\w+|posixGroup)$/i.test(name))) continue;
    const name = entry.get('cn');
    declare({ groups: [name] });
    for (const member of ['member', 'uniqueMember', 'memberUid'].flatMap((each) => entry.all(each)))
      byMember.set(keyOf(member), [...(byMember.get(keyOf(member)) ?? []), name]);
  }
  return byMember;
}

/** Each kind of server has its own way to say so. */
function isLocked(row: Row): boolean {
  const daysToExpiry = Number(row.get('shadowExpire') || -1);
  // Active Directory counts tenths of a microsecond from 1601.
  const expiry = Number(row.get('accountExpires')) / 10_000 + Date.UTC(1601, 0);
  return (
    row.get('pwdAccountLockedTime') !== '' ||
    /^true$/i.test(row.get('nsAccountLock')) ||
    /[DL]/.test(row.get('sambaAcctFlags')) ||
    /^\{crypt\}!/i.test(row.get('userPassword')) ||
    (Number(row.get('userAccountControl')) & DISABLED_IN_ACTIVE_DIRECTORY) !== 0 ||
    Number(row.get('lockoutTime')) > 0 ||
    (daysToExpiry >= 0 && daysToExpiry * DAY < Date.now()) ||
    (Number(row.get('accountExpires')) > 0 && expiry < Date.now()) ||
    Date.parse(row.get('pwdEndTime')) < Date.now()
  );
}

/** The first value of an attribute is its value. The others are kept apart, under a name that has no field. */
function separateRepeats(row: Row): void {
  const seen = new Map<string, string[]>();
  row.cells = row.cells.filter(([name, value]) => {
    const further = seen.get(name.toLowerCase());
    if (further) further.push(value);
    else seen.set(name.toLowerCase(), []);
    return !further;
  });
  for (const [name, values] of seen)
    if (values.length > 0 && !/^(objectclass|memberof)$/.test(name) && !looksVital(name))
      row.cells.push([`further ${name}`, JSON.stringify(values)]);
}

function readPassword(row: Row): void {
  const password = row.get('userPassword');
  // These leave the check to another service, or allow no password.
  const isAbsent = /^\{(sasl|kerberos)\}|^\{crypt\}([!*].*|x)$/i.test(password);
  if (isAbsent) row.remarks.push('lacksPassword');
  row.change('userPassword', () => (isAbsent ? '' : password));
}

export const ldap: Source = {
  name: 'ldap',
  title: 'LDAP',
  recognises: ({ format }) => format === 'ldif',
  columns: {
    ...{
      uid: 'username',
      sn: 'lastName',
      cn: 'fullName',
      entryUUID: 'id',
      userPassword: 'password',
      l: 'city',
      st: 'region',
      c: 'country',
    },
    ...{
      createTimestamp: 'createdAt',
      whenCreated: 'createdAt',
      modifyTimestamp: 'updatedAt',
      whenChanged: 'updatedAt',
      pwdLastSuccess: 'lastLoginAt',
    },
  },
  fallbacks: { sAMAccountName: 'username', mobile: 'phone', streetAddress: 'street', authTimestamp: 'lastLoginAt' },
  attributes: 'name displayName',
  handled:
    'objectClass changetype memberOf pwdAccountLockedTime pwdEndTime nsAccountLock userAccountControl lockoutTime shadowExpire accountExpires',
  dropped:
    /^(pwd|shadow|samba|krb|badp|object[gs]|structural|entry(csn|dn)|creatorsname|modifiersname|subschema|hassubordinates|jpegphoto|thumbnailphoto)/,

  async prepare(context) {
    const groupsOf = context.withAccess ? await groupsByMember(context) : new Map<string, string[]>();
    return (row) => {
      const classes = row.all('objectClass');
      const isPerson = classes.length === 0 ? row.get('mail', 'uid') !== '' : classes.some((name) => PERSON.test(name));
      row.isNoPerson = !isPerson || classes.includes('computer');
      const named = row
        .all('memberOf')
        .map((name) => /^\w+=((?:[^,\\]|\\.)*)/.exec(name)?.[1]?.replace(/\\(.)/g, '$1') ?? name);
      const groups = [
        ...new Set([...named, ...['dn', 'uid'].flatMap((name) => groupsOf.get(keyOf(row.get(name))) ?? [])]),
      ];

      separateRepeats(row);
      for (const name of TIMES) row.change(name, isoOf);
      row.change('postalAddress', (address) =>
        address
          .replace(/ *\$ */g, '\n')
          .replace(/\\24/g, '$$')
          .replace(/\\5c/gi, '\\'),
      );
      row.set('blocked', isLocked(row));
      row.set('groups', groups);
      readPassword(row);
    };
  },
};
