import { listResponse } from '../protocol/query.js';
import type { ResourceType } from '../protocol/schema.js';
import { ScimError } from '../protocol/scim-error.js';
import { fieldOf } from '../protocol/values.js';
import { SCIM_LIMITS, type ScimSettings } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import type { Answer, Endpoint } from './exchange.js';

const CORE = 'urn:ietf:params:scim:schemas:core:2.0';

function described(resourceType: string, location: string, content: object): object {
  return { schemas: [`${CORE}:${resourceType}`], ...content, meta: { resourceType, location } };
}

/** A filter is refused, so that no client takes the whole list for a match. */
function readOnly(bodyAt: (base: string) => object): Endpoint {
  return {
    GET({ base, parameters }): Answer {
      if (fieldOf(parameters, 'filter') !== undefined) throw new ScimError(403, scimMessages.notFilterable);
      return { status: 200, body: bodyAt(base) };
    },
  };
}

/** All entries, or the one with this id. */
function catalogue(resourceType: string, entries: { id: string }[], id: string | undefined): Endpoint | undefined {
  const shown = (entry: { id: string }, base: string): object =>
    described(resourceType, `${base}/${resourceType}s/${entry.id}`, entry);
  if (id === undefined) return readOnly((base) => listResponse(entries.map((entry) => shown(entry, base))));
  const found = entries.find((entry) => entry.id.toLowerCase() === id.toLowerCase());
  return found && readOnly((base) => shown(found, base));
}

export function configEndpoint({ SCIM_IGNORE_PASSWORDS }: ScimSettings): Endpoint {
  return readOnly((base) =>
    described('ServiceProviderConfig', `${base}/ServiceProviderConfig`, {
      patch: { supported: true },
      bulk: { supported: false, maxOperations: 0, maxPayloadSize: 0 },
      filter: { supported: true, maxResults: SCIM_LIMITS.pageSize },
      changePassword: { supported: !SCIM_IGNORE_PASSWORDS },
      sort: { supported: false },
      etag: { supported: true },
      authenticationSchemes: [
        {
          type: 'oauthbearertoken',
          name: 'API key',
          description: "One of Rollcall's API keys, as the bearer token.",
          primary: true,
        },
      ],
    }),
  );
}

export function resourceTypesEndpoint(types: readonly ResourceType[], id: string | undefined): Endpoint | undefined {
  const entries = types.map(({ name, endpoint, schema, extensions }) => ({
    id: name,
    name,
    description: schema.description,
    endpoint,
    schema: schema.id,
    schemaExtensions: extensions.map((extension) => ({ schema: extension.id, required: false })),
  }));
  return catalogue('ResourceType', entries, id);
}

export function schemasEndpoint(types: readonly ResourceType[], id: string | undefined): Endpoint | undefined {
  const entries = types.flatMap(({ schema, extensions }) => [schema, ...extensions]);
  return catalogue('Schema', entries, id);
}
