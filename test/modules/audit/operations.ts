import { ADMIN, LOGGED_IN } from '../../support/callers.js';

export const operations = {
  'Query.names': [LOGGED_IN, 'ids: [$user]'],
  'Query.auditEvents': [ADMIN],
};

export const nestedFields = {
  'AuditEvent.details': [ADMIN, 'auditEvents { nodes { details { value } } }'],
};
