import type { Actor } from '../../../kernel/actor.js';
import type { Instant } from '../../../platform/instant.js';
import type { Write } from './operations.js';
import type { Query } from './query.js';
import type { ResourceType } from './schema.js';
import type { Selection } from './selection.js';
import type { Attributes } from './values.js';
import type { Preconditions } from './versions.js';

export interface Resource {
  id: string;
  attributes: Attributes;
  created: Instant;
  lastModified: Instant;
  /** Its ETag. */
  version: string;
}

export interface ResourcePage {
  resources: Resource[];
  total: number;
}

/** The users or the groups. Each write is one transaction. A resource may lack what the selection does not show. */
export interface Resources {
  readonly type: ResourceType;
  /** The attribute behind each field that the services name in their errors. */
  readonly attributeOfField: Readonly<Record<string, string>>;
  list(actor: Actor, query: Query): Promise<ResourcePage>;
  get(actor: Actor, id: string, selection: Selection): Promise<Resource>;
  create(actor: Actor, write: Write, selection: Selection): Promise<Resource>;
  update(actor: Actor, id: string, write: Write, expected: Preconditions, selection: Selection): Promise<Resource>;
  delete(actor: Actor, id: string, expected: Preconditions): Promise<void>;
}
