import { attribute, complex, list, READ_ONLY, resourceType, type Attribute } from '../protocol/schema.js';

export const ENTERPRISE = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User';

const LINK: Partial<Attribute> = { type: 'reference', referenceTypes: ['external'], caseExact: true };

const TYPE = attribute('type', 'What it is for, such as work or home.');
const PRIMARY = attribute('primary', 'Whether it is the preferred one.', { type: 'boolean' });

function listOfValues(name: string, description: string, value: Partial<Attribute> = {}): Attribute {
  const parts = [attribute('value', 'The value itself.', value), attribute('display', 'A label.'), TYPE, PRIMARY];
  return list(name, description, parts);
}

const core = [
  attribute('userName', 'The name by which the client knows the user.', { required: true, uniqueness: 'server' }),
  complex('name', "The parts of the user's name.", [
    attribute('formatted', 'The whole name.'),
    attribute('familyName', 'The last name.'),
    attribute('givenName', 'The first name.'),
    attribute('middleName', 'The middle name.'),
    attribute('honorificPrefix', 'A title before the name.'),
    attribute('honorificSuffix', 'A title after the name.'),
  ]),
  attribute('displayName', 'The name to show.'),
  attribute('nickName', 'The casual name.'),
  attribute('profileUrl', 'A page about the user.', LINK),
  attribute('title', 'The job title.'),
  attribute('userType', 'How the user relates to the organisation, such as Contractor.'),
  attribute('preferredLanguage', 'The languages that the user prefers.'),
  attribute('locale', 'How to write dates and numbers for the user.'),
  attribute('timezone', "The user's time zone."),
  attribute('active', 'Whether the user can log in. False ends their sessions.', { type: 'boolean' }),
  attribute('password', 'A new password.', { mutability: 'writeOnly', returned: 'never', caseExact: true }),
  listOfValues('emails', "Email addresses. The main one is the user's email in Rollcall."),
  listOfValues('phoneNumbers', "Phone numbers. The main one is the user's phone in Rollcall."),
  listOfValues('ims', 'Addresses for instant messages.'),
  listOfValues('photos', 'The URLs of pictures.', LINK),
  list('addresses', "Postal addresses. The main one gives the user's address and country in Rollcall.", [
    attribute('formatted', 'The whole address.'),
    attribute('streetAddress', 'The street and the number.'),
    attribute('locality', 'The town.'),
    attribute('region', 'The state or the region.'),
    attribute('postalCode', 'The postal code.'),
    attribute('country', 'The country, best as its two-letter code.'),
    TYPE,
    PRIMARY,
  ]),
  list(
    'groups',
    'The groups that the user is in. Change them at /Groups.',
    [
      attribute('value', 'The id of the group.', { ...READ_ONLY, caseExact: true }),
      attribute('display', 'The name of the group.', READ_ONLY),
      attribute('type', 'Always direct.', READ_ONLY),
    ],
    READ_ONLY,
  ),
  listOfValues('entitlements', 'What the client says the user has. It grants nothing in Rollcall.'),
  listOfValues('roles', 'What the client says the user is. It grants nothing in Rollcall.'),
  listOfValues('x509Certificates', 'Certificates, in base64.', { type: 'binary', caseExact: true }),
];

const enterprise = [
  attribute('employeeNumber', 'The number that the organisation gave the user.'),
  attribute('costCenter', 'The cost centre.'),
  attribute('organization', 'The organisation.'),
  attribute('division', 'The division.'),
  attribute('department', 'The department.'),
  complex('manager', "The user's manager.", [attribute('value', 'The id of the manager.', { caseExact: true })]),
];

export const USER = resourceType(
  '/Users',
  {
    id: 'urn:ietf:params:scim:schemas:core:2.0:User',
    name: 'User',
    description: "One person's account.",
    attributes: core,
  },
  [{ id: ENTERPRISE, name: 'EnterpriseUser', description: 'Where a user works.', attributes: enterprise }],
);
