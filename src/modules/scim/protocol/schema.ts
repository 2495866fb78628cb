/** An attribute as RFC 7643, section 7, describes it. /Schemas serves these as they are. */
export interface Attribute {
  name: string;
  type: 'string' | 'boolean' | 'dateTime' | 'reference' | 'binary' | 'complex';
  description: string;
  multiValued: boolean;
  required: boolean;
  caseExact: boolean;
  mutability: 'readOnly' | 'readWrite' | 'immutable' | 'writeOnly';
  returned: 'always' | 'default' | 'never';
  uniqueness: 'none' | 'server';
  referenceTypes?: string[];
  subAttributes?: Attribute[];
}

export interface Schema {
  /** Its URN. */
  id: string;
  name: string;
  description: string;
  attributes: Attribute[];
}

export interface ResourceType {
  name: string;
  endpoint: string;
  schema: Schema;
  extensions: Schema[];
  /** The keys of a resource. An extension is among them, as a complex attribute whose name is its URN. */
  attributes: Attribute[];
}

type Traits = Partial<Attribute>;

export const READ_ONLY: Traits = { mutability: 'readOnly' };

export function attribute(name: string, description: string, traits: Traits = {}): Attribute {
  return {
    name,
    type: 'string',
    description,
    multiValued: false,
    required: false,
    caseExact: false,
    mutability: 'readWrite',
    returned: 'default',
    uniqueness: 'none',
    ...traits,
  };
}

export function complex(name: string, description: string, subAttributes: Attribute[], traits: Traits = {}): Attribute {
  return attribute(name, description, { type: 'complex', subAttributes, ...traits });
}

export function list(name: string, description: string, subAttributes: Attribute[], traits: Traits = {}): Attribute {
  return complex(name, description, subAttributes, { multiValued: true, ...traits });
}

/** Every resource has these, and no schema lists them. */
const COMMON = [
  attribute('id', 'The id in Rollcall.', { ...READ_ONLY, caseExact: true, returned: 'always' }),
  attribute('externalId', 'The id that the client uses.', { caseExact: true }),
  complex(
    'meta',
    'What Rollcall notes of the resource.',
    [
      attribute('resourceType', 'User or Group.', { ...READ_ONLY, caseExact: true }),
      attribute('created', 'When it was created.', { ...READ_ONLY, type: 'dateTime' }),
      attribute('lastModified', 'When it last changed.', { ...READ_ONLY, type: 'dateTime' }),
      attribute('location', 'Its URL.', { ...READ_ONLY, type: 'reference' }),
      attribute('version', 'Its ETag.', READ_ONLY),
    ],
    READ_ONLY,
  ),
];

export function resourceType(endpoint: string, schema: Schema, extensions: Schema[] = []): ResourceType {
  const extended = extensions.map(({ id, description, attributes }) => complex(id, description, attributes));
  return {
    name: schema.name,
    endpoint,
    schema,
    extensions,
    attributes: [...COMMON, ...schema.attributes, ...extended],
  };
}
