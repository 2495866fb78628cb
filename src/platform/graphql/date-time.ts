import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';

function asText(value: unknown): string {
  if (typeof value === 'string') return value;
  throw new GraphQLError('DateTime must be a string, such as "2024-01-15T13:00:00Z".');
}

/**
 * Input reaches the service as text, where the `instant` rule checks it: there the error names its field and
 * comes together with the others. Output is an `Instant` already.
 */
export const DateTime = new GraphQLScalarType<string, string>({
  name: 'DateTime',
  description: 'An instant in RFC 3339 form. Input needs `Z` or an offset; output is UTC.',
  serialize: asText,
  parseValue: asText,
  parseLiteral: (literal): string => asText(literal.kind === Kind.STRING ? literal.value : null),
});
