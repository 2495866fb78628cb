import { lexicographicSortSchema, printSchema } from 'graphql';
import { MODULES } from '../app.js';
import { createSchema } from '../server/schema.js';
import { print } from './output.js';

export function schema(): void {
  print(printSchema(lexicographicSortSchema(createSchema(MODULES))));
}
