// Runs GraphQL Code Generator with the configuration of the example. Its own command line needs Node 22.
import { readFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import { parse } from 'graphql';

interface Configuration {
  generates: { 'operations.generated.ts': { plugins: string[]; config: Record<string, unknown> } };
}
type Plugin = Parameters<typeof codegen>[0]['pluginMap'][string];

const { generates } = JSON.parse(readFileSync('examples/codegen.json', 'utf8')) as Configuration;
const { plugins, config } = generates['operations.generated.ts'];

export async function typedOperations(folder: string, schema: string): Promise<string> {
  const pluginMap: Record<string, Plugin> = {};
  for (const name of plugins) pluginMap[name] = (await import(`@graphql-codegen/${name}`)) as Plugin;
  const code = await codegen({
    filename: `${folder}/operations.generated.ts`,
    schema: parse(schema),
    documents: [{ document: parse(readFileSync(`${folder}/operations.graphql`, 'utf8')) }],
    plugins: plugins.map((name) => ({ [name]: {} })),
    pluginMap,
    config,
  });
  return `// Generated from operations.graphql by \`npm run generate\`.\n${code}\n`;
}
