import { buildSchema } from 'graphql';

const cell = (text) => text.replaceAll('|', '\\|').replaceAll('\n', ' ');

function tableOf(type) {
  const rows = Object.values(type.getFields()).map(({ name, args, type: result, description }) => {
    const parameters = args.map((argument) => `\`${argument.name}: ${argument.type}\``).join(', ');
    return `| \`${name}\` | ${parameters} | \`${result}\` | ${cell(description)} |`;
  });
  return ['| Operation | Arguments | Returns | What it does |', '|---|---|---|---|', ...rows].join('\n');
}

/** docs/api.md. */
export function apiReference(schemaText) {
  const schema = buildSchema(schemaText);
  const codes = schema
    .getType('UserErrorCode')
    .getValues()
    .map(({ name, description }) => `| \`${name}\` | ${cell(description)} |`);
  return `# API reference

Generated from the schema by \`npm run generate\`. [schema.graphql](../schema.graphql) and the explorer describe every
type, field and argument. [Errors](errors.md) has the top-level error codes.

## Queries

${tableOf(schema.getQueryType())}

## Mutations

${tableOf(schema.getMutationType())}

## Subscriptions

${tableOf(schema.getSubscriptionType())}

## Codes in \`userErrors\`

| Code | Meaning |
|---|---|
${codes.join('\n')}
`;
}
