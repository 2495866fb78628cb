import { SELF } from '../../support/callers.js';

export const operations = {
  'Mutation.setAvatar': [SELF, 'id: $user, url: "https://example.com/a.png"'],
  'Mutation.clearAvatar': [SELF, 'id: $user'],
};
