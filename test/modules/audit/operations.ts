import { ADMIN } from '../../support/callers.js';

export const operations = {
  'Query.auditEvents': [ADMIN],
};

export const nestedFields = {
  'AuditEvent.details': [ADMIN, 'auditEvents { nodes { details { value } } }'],
};
