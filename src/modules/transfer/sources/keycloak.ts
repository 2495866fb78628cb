import { z } from 'zod';
import { parsedJson } from '../file/formats/json-object.js';
import { readKeycloakCredentials } from './keycloak-credentials.js';
import { Row } from './row.js';
import type { Source } from './source.js';

const BUILT_IN_ROLE =
  /^(default-roles-.*|offline_access|uma_authorization|(account|account-console|broker|realm-management|.*-realm)\/.*)$/;

const names = z.array(z.string()).default([]);
const group = z.object({
  path: z.string(),
  realmRoles: names,
  clientRoles: z.record(z.string(), names).default({}),
  get subGroups(): z.ZodOptional<z.ZodArray<typeof group>> {
    return z.array(group).optional();
  },
});
const realm = z.object({
  groups: z.array(group).default([]),
  roles: z.object({ realm: z.array(z.object({ name: z.string() })).default([]) }).default({ realm: [] }),
});
const identity = z.object({ identityProvider: z.string(), userId: z.string() });

const appRoles = (all: string[]): string[] => all.filter((name) => !BUILT_IN_ROLE.test(name));

/** The roles of each group by its path, with those that it inherits. */
function rolesOfGroups(groups: z.infer<typeof group>[], inherited: string[] = []): [string, string[]][] {
  return groups.flatMap(({ path, realmRoles, clientRoles, subGroups = [] }) => {
    const ofClients = Object.entries(clientRoles).flatMap(([client, roles]) =>
      roles.map((role) => `${client}/${role}`),
    );
    const roles = appRoles([...inherited, ...realmRoles, ...ofClients]);
    return [[path, roles], ...rolesOfGroups(subGroups, roles)];
  });
}

/** An attribute is a list, nearly always of one value. */
function unwrapAttributes(row: Row): void {
  row.cells = row.cells.map(([name, text]) => {
    const values = name.startsWith('attributes.') ? parsedJson(text) : null;
    return [name, Array.isArray(values) && values.length === 1 && typeof values[0] === 'string' ? values[0] : text];
  });
}

export const keycloak: Source = {
  name: 'keycloak',
  title: 'Keycloak',
  recognises: ({ has, siblings = {} }) =>
    'realm' in siblings || has('username createdTimestamp') || has('username realmRoles'),
  columns: { createdTimestamp: 'createdAt', totp: 'hasSecondFactor' },
  fallbacks: {
    ...{
      'attributes.phoneNumber': 'phone',
      'attributes.phone': 'phone',
      'attributes.mobile': 'phone',
      'attributes.department': 'department',
    },
    ...{
      'attributes.street': 'street',
      'attributes.postal_code': 'postalCode',
      'attributes.locality': 'city',
      'attributes.region': 'region',
    },
    ...{ 'attributes.country': 'country', 'attributes.nickname': 'nickname', 'attributes.picture': 'avatarUrl' },
  },
  handled: 'credentials federatedIdentities realmRoles serviceAccountClientId',
  dropped: /^(disableablecredentialtypes|requiredactions|notbefore|clientconsents|federationlink|access.*)$/,

  prepare({ records, declare, withAccess }) {
    const { groups, roles } = realm.safeParse(records.siblings ?? {}).data ?? realm.parse({});
    const rolesOf = new Map(rolesOfGroups(groups));
    const groupAt = (path: string): object => ({ name: path.replace(/^\//, ''), roles: rolesOf.get(path) });
    declare({ groups: [...rolesOf.keys()].map(groupAt), roles: appRoles(roles.realm.map(({ name }) => name)) });

    return (row) => {
      row.isNoPerson = row.get('serviceAccountClientId') !== '';
      // Keycloak takes a user of whom the file does not say as disabled.
      if (row.get('enabled') === '') row.set('enabled', false);
      readKeycloakCredentials(row);
      unwrapAttributes(row);
      row.set(
        'identities',
        row
          .list('federatedIdentities', identity)
          .map(({ identityProvider, userId }) => ({ provider: identityProvider, subject: userId })),
      );

      const ofClients = row.cells.flatMap(([name]) =>
        name.startsWith('clientRoles.')
          ? row.list(name, z.string()).map((role) => `${name.slice('clientRoles.'.length)}/${role}`)
          : [],
      );
      row.cells = row.cells.filter(([name]) => !name.startsWith('clientRoles.'));
      row.set('roles', appRoles([...row.list('realmRoles', z.string()), ...ofClients]));
      if (withAccess) row.set('groups', row.list('groups', z.string()).map(groupAt));
    };
  },
};
