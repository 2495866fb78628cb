import { z } from 'zod';
import type { Source } from './source.js';

/** With --natural-foreign a group is its name in a list, and otherwise its number. */
const group = z.union([z.tuple([z.string()]).transform(([name]) => name), z.number().transform((id) => `Group ${id}`)]);

export const django: Source = {
  name: 'django',
  title: 'Django',
  recognises: ({ has }) => has('is_superuser'),
  columns: { password: 'passwordHash' },

  reshape(row) {
    row.isNoPerson = /^auth\.(group|permission)$/.test(row.get('model'));
    row.change('fields.groups', () => row.list('fields.groups', group));
  },
};
