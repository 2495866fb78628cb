import { FileError } from './file-error.js';
import { fileMessages } from './file.messages.js';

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
};

export type ColumnField = keyof typeof NAMES;

export const COLUMN_FIELDS = Object.keys(NAMES) as ColumnField[];

const FIELD_BY_NAME = new Map(COLUMN_FIELDS.flatMap((field) => NAMES[field].split(' ').map((name) => [name, field])));

/** Users edit their metadata themselves, so it is believed about their profile only, and only where a column is empty. */
const METADATA = /^(?:raw_user_meta_data|user_metadata)\./i;
const FROM_METADATA = new Set<ColumnField | undefined>([
  'firstName',
  'lastName',
  'nickname',
  'phone',
  'address',
  'country',
  'department',
  'avatarUrl',
  'username',
]);

const isMetadata = (field: ColumnField | undefined): boolean => field === 'userMetadata' || field === 'appMetadata';

const simplified = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export interface Meaning {
  field: ColumnField;
  isFallback: boolean;
}

export interface ReadColumn {
  name: string;
  /** Null if it is ignored. */
  field: ColumnField | null;
}

/** In JSON, each row may bring names of its own. */
const MOST_REMEMBERED = 1000;
const LONGEST_NAME = 200;

/** Says what each column means. No name leads to a role or a permission. */
export class Columns {
  private readonly mapped = new Map<string, ColumnField | null>();
  private readonly seen = new Map<string, Meaning | null>();

  /** Each mapping is `Column=field`, or `Column=ignore`. */
  constructor(mappings: readonly string[]) {
    for (const mapping of mappings) {
      const [, column = '', target = ''] = /^(.+)=(.*)$/.exec(mapping) ?? [];
      const field = COLUMN_FIELDS.find((each) => simplified(each) === simplified(target));
      if (!field && simplified(target) !== 'ignore') {
        throw new FileError(fileMessages.badMapping(mapping, COLUMN_FIELDS.join(', ')));
      }
      this.mapped.set(simplified(column), field ?? null);
    }
  }

  /** The columns that have been met so far. */
  get read(): ReadColumn[] {
    return [...this.seen].map(([name, meaning]) => ({ name, field: meaning?.field ?? null }));
  }

  get ignored(): string[] {
    return this.read.flatMap(({ name, field }) => (field ? [] : name));
  }

  /** Throws if a mapping has met no column, which is most likely a typing mistake. */
  checkMappingsUsed(): void {
    const seen = new Set([...this.seen.keys()].map(simplified));
    const unused = [...this.mapped.keys()].filter((name) => !seen.has(name));
    if (unused.length > 0) throw new FileError(fileMessages.unusedMapping(unused.join(', ')));
  }

  meaningOf(column: string): Meaning | null {
    const known = this.seen.get(column);
    if (known !== undefined) return known;
    const meaning = this.interpret(column);
    const hasRoom = this.seen.size < MOST_REMEMBERED && column.length <= LONGEST_NAME;
    if (hasRoom && (meaning || !this.isInsideMetadata(column))) this.seen.set(column, meaning);
    return meaning;
  }

  readonly testHeader = (names: string[]): { isUsable: boolean; known: number } => {
    const fields = new Set(names.map((name) => this.interpret(name)?.field).filter(Boolean));
    return { isUsable: fields.has('email') || fields.has('username'), known: fields.size };
  };

  /** Such a key is stored with its object, and so is not ignored. */
  private isInsideMetadata(column: string): boolean {
    const dot = column.indexOf('.');
    return dot > 0 && isMetadata(this.seen.get(column.slice(0, dot))?.field) && !this.mapped.has(simplified(column));
  }

  private interpret(column: string): Meaning | null {
    const mapped = this.mapped.get(simplified(column));
    if (mapped !== undefined) return mapped && { field: mapped, isFallback: false };

    const isFallback = METADATA.test(column);
    // Django's dumpdata nests all but the key under `fields`, and MongoDB wraps a date in `$date`.
    const field = FIELD_BY_NAME.get(simplified(column.replace(METADATA, '').replace(/^fields\.|\.\$date$/g, '')));
    // A key that is all punctuation would otherwise pass for the object that holds it.
    if (isMetadata(field) && column.includes('.')) return null;
    const isTakenByMapping = field !== undefined && [...this.mapped.values()].includes(field);
    return field && !isTakenByMapping && (!isFallback || FROM_METADATA.has(field)) ? { field, isFallback } : null;
  }
}
