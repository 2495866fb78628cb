import { LRUCache } from 'lru-cache';

/** What a column can mean, each with the names that it is known by, in lower case and without punctuation. */
const NAMES = {
  id: 'id userid uid uuid pk idoid localid',
  externalId: 'externalid legacyid',
  email: 'email mail emailaddress mailaddress emailadresse emailaddr useremail primaryemail courriel',
  emailVerified: 'emailverified verified isverified emailconfirmed isemailverified',
  emailVerifiedAt: 'emailconfirmedat emailverifiedat',
  username: 'username login loginname userlogin handle benutzername',
  firstName: 'firstname givenname forename first fname vorname prenom',
  lastName: 'lastname surname familyname last lname nachname nomdefamille cognome',
  nickname: 'nickname nick displayname spitzname',
  phone:
    'phone telephone tel phonenumber telephonenumber phoneno mobile mobilephone mobilenumber telefon telefonnummer telefono',
  address: 'address postaladdress streetaddress adresse',
  country: 'country countrycode countryname land pays',
  department: 'department dept abteilung',
  avatarUrl: 'avatarurl avatar picture pictureurl photourl',
  userMetadata: 'usermetadata rawusermetadata',
  appMetadata: 'appmetadata rawappmetadata',
  status: 'status active isactive enabled isenabled accountstatus aktiv actif attivo',
  blocked:
    'blocked disabled inactive banned suspended locked isblocked isdisabled isinactive isbanned issuspended islocked gesperrt',
  blockedUntil: 'banneduntil',
  createdAt:
    'createdat created datejoined joined datecreated creationdate createdon createddate signupdate registered registeredat registrationdate',
  updatedAt: 'updatedat updated modified modifiedat lastmodified',
  deletedAt: 'deletedat',
  passwordHash: 'passwordhash encryptedpassword hashedpassword passworddigest',
  password: 'password passwort motdepasse',
  plainPassword: 'plainpassword',
  fullName: 'name fullname',
  street: 'street addressline1 address1 strasse',
  street2: 'addressline2 address2',
  postalCode: 'postalcode postcode zip zipcode plz',
  city: 'city town locality ort',
  region: 'province canton kanton stateprovince',
  blockedAt: 'lockedat blockedat bannedat suspendedat disabledat deactivatedat',
  lastLoginAt: 'lastloginat lastlogin lastsignin lastsigninat lastsignedinat',
  totpSecret: 'totpsecret',
  hasSecondFactor: 'hassecondfactor twofactorenabled mfaenabled',
  identities: 'identities',
  groups: 'groups group',
  roles: 'roles role',
};

export type ColumnField = keyof typeof NAMES;

export const COLUMN_FIELDS = Object.keys(NAMES) as ColumnField[];

export const FIELD_BY_NAME = new Map(
  COLUMN_FIELDS.flatMap((field) => NAMES[field].split(' ').map((name) => [name, field])),
);

const simplifiedNames = new LRUCache<string, string>({
  maxSize: 200_000,
  sizeCalculation: (_, name): number => name.length + 1,
});

/** Without case, punctuation, and a note such as Google's `[Required]`. */
export function simplified(name: string): string {
  const simple =
    simplifiedNames.get(name) ??
    name
      .replace(/ \[[^[\]]*]$/, '')
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
  simplifiedNames.set(name, simple);
  return simple;
}

const STATUS_WORD =
  /^(status|state|(un)?lock(ed|out)?|(dis|en)abled?|(in)?active|(de)?activated|suspend(ed)?|suspension|ban(ned)?|block(ed)?|archived|deleted|discarded|terminated|frozen|approved|expire[ds]?|expiry|expiration|gesperrt)$/;
const CREDENTIAL_WORD = /^(pass(wd)?|pwd?|hash(ed)?|digest|salt|secret|token|credentials?|t?otp|mfa|2fa|2sv)$/;
const INSIDE_A_WORD =
  /passwor[dt]|kennwort|twofactor|multifactor|apikey|recoverycode|backupcode|locked|lockout|disabled|suspended/;

/** Whether to ignore this column might let someone in who should be kept out, or lock someone out. */
export function looksVital(name: string): boolean {
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
  return (
    words.some((word) => STATUS_WORD.test(word) || CREDENTIAL_WORD.test(word)) || INSIDE_A_WORD.test(simplified(name))
  );
}
