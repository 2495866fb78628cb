import { lexicographicSortSchema, printSchema } from 'graphql';
import { MODULES } from '../app.js';
import { printSubgraph } from '../modules/federation/print-subgraph.js';
import { createSchema } from '../server/schema.js';
import { print } from './output.js';

export function schema({ subgraph }: { subgraph?: boolean }): void {
  const plain = createSchema(MODULES);
  print(subgraph ? printSubgraph(plain) : printSchema(lexicographicSortSchema(plain)));
}
