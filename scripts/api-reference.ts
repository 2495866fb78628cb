import { assertEnumType, assertObjectType, buildSchema, type GraphQLSchema } from 'graphql';

const cell = (text?: string | null): string => (text ?? '').replaceAll('|', '\\|').replaceAll('\n', ' ');

function tableOf(schema: GraphQLSchema, rootType: string): string {
  const fields = assertObjectType(schema.getType(rootType)).getFields();
  const rows = Object.values(fields).map(({ name, args, type: result, description }) => {
    const parameters = args.map((argument) => `\`${argument.name}: ${String(argument.type)}\``).join(', ');
    return `| \`${name}\` | ${parameters} | \`${String(result)}\` | ${cell(description)} |`;
  });
  return ['| Operation | Arguments | Returns | What it does |', '|---|---|---|---|', ...rows].join('\n');
}

/** docs/api.md. */
export function apiReference(schemaText: string): string {
  const schema = buildSchema(schemaText);
  const codes = assertEnumType(schema.getType('UserErrorCode'))
    .getValues()
    .map(({ name, description }) => `| \`${name}\` | ${cell(description)} |`);
  return `# API reference

Generated from the schema by \`npm run generate\`. [schema.graphql](../schema.graphql) and the explorer describe every
type, field and argument. [Errors](errors.md) has the top-level error codes.

## Queries

${tableOf(schema, 'Query')}

## Mutations

${tableOf(schema, 'Mutation')}

## Subscriptions

${tableOf(schema, 'Subscription')}

## Codes in \`userErrors\`

| Code | Meaning |
|---|---|
${codes.join('\n')}
`;
}
