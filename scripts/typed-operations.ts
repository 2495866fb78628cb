// Runs GraphQL Code Generator with the configuration of the example. Its own command line needs Node 22.
import { readFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import { parse } from 'graphql';

const { plugins, config } = JSON.parse(readFileSync('examples/codegen.json', 'utf8')).generates[
  'operations.generated.ts'
];

export async function typedOperations(folder, schema) {
  const modules = await Promise.all(plugins.map(async (name) => [name, await import(`@graphql-codegen/${name}`)]));
  const code = await codegen({
    filename: `${folder}/operations.generated.ts`,
    schema: parse(schema),
    documents: [{ document: parse(readFileSync(`${folder}/operations.graphql`, 'utf8')) }],
    plugins: plugins.map((name) => ({ [name]: {} })),
    pluginMap: Object.fromEntries(modules),
    config,
  });
  return `// Generated from operations.graphql by \`npm run generate\`.\n${code}\n`;
}
