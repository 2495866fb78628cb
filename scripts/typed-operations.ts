// Runs GraphQL Code Generator with the configuration that the docs recommend. Its own command line needs Node 22.
import { readdirSync, readFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import {
  assertEnumType,
  buildSchema,
  getOperationAST,
  parse,
  print,
  separateOperations,
  stripIgnoredCharacters,
  type DocumentNode,
} from 'graphql';

interface Configuration {
  generates: { 'operations.generated.ts': { plugins: string[]; config: Record<string, unknown> } };
}
type Plugin = Parameters<typeof codegen>[0]['pluginMap'][string];

const { generates } = JSON.parse(readFileSync('examples/codegen.json', 'utf8')) as Configuration;
const { plugins, config } = generates['operations.generated.ts'];

/** All the `.graphql` files in a folder and below it. */
function documentIn(folder: string): DocumentNode {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.graphql'));
  return parse(
    files
      .sort()
      .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
      .join('\n'),
  );
}

async function generated(folder: string, schema: string, names: string[], ending = ''): Promise<string> {
  const pluginMap: Record<string, Plugin> = {};
  for (const name of names) pluginMap[name] = (await import(`@graphql-codegen/${name}`)) as Plugin;
  const code = await codegen({
    filename: `${folder}/operations.generated.ts`,
    schema: parse(schema),
    documents: [{ document: documentIn(folder) }],
    plugins: names.map((name) => ({ [name]: {} })),
    pluginMap,
    config,
  });
  return `// Generated from the .graphql files by \`npm run generate\`.\n${code}\n${ending}`;
}

export function typedOperations(folder: string, schema: string): Promise<string> {
  return generated(folder, schema, plugins);
}

/** The operations as typed text, which is smaller than their syntax trees. `from` exports the type `TypedQuery`. */
export function typedQueries(folder: string, schema: string, from: string): Promise<string> {
  const constants = Object.entries(separateOperations(documentIn(folder))).map(([name, document]) => {
    const type = name + String(getOperationAST(document)?.operation).replace(/^./, (first) => first.toUpperCase());
    const text = JSON.stringify(stripIgnoredCharacters(print(document)));
    return `export const ${name}Document: TypedQuery<${type}, ${type}Variables> = ${text};\n`;
  });
  const ending = `import type { TypedQuery } from '${from}';\n\n${constants.join('')}`;
  return generated(folder, schema, ['typescript-operations'], ending);
}

/** The values of enums, for a page that offers them as choices. */
export function enumValues(schema: string, names: readonly string[]): string {
  const built = buildSchema(schema);
  const constants = names.map((name) => {
    const values = assertEnumType(built.getType(name))
      .getValues()
      .map((value) => value.name);
    return `export const ${name}Values: readonly ${name}[] = ${JSON.stringify(values)};\n`;
  });
  return constants.join('');
}
