import { createApplication } from '../../support/applications.js';
import { ADMIN } from '../../support/callers.js';

export const operations = {
  'Query.applications': [ADMIN],
  'Query.application': [ADMIN, 'id: $application'],
  'Mutation.createApplication': [ADMIN, 'input: {name: $name, redirectUris: []}'],
  'Mutation.updateApplication': [ADMIN, 'id: $application, input: {isEnabled: false}'],
  'Mutation.renewApplicationSecret': [ADMIN, 'id: $application'],
  'Mutation.deleteApplication': [ADMIN, 'id: $application'],
};

export const placeholders = {
  application: async ({ admin }) => (await createApplication(admin)).id,
};
