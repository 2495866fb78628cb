import { GraphQLError } from 'graphql';
import type { RequestContext } from '../kernel/request-context.js';
import type { Log } from '../platform/log.js';
import { describeThrown } from '../platform/public-error.js';
import { locationsOf } from './field-locations.js';

/** An error in a query can quote any amount of it, and name every place where a field is repeated. */
const LONGEST_MESSAGE = 1000;
const MOST_LOCATIONS = 20;

/** What the caller is told of an error of a field, which keeps its place in the query. */
export function publicError(thrown: unknown, context: RequestContext, log: Log): GraphQLError {
  const { originalError, nodes, locations = locationsOf(nodes), path } = thrown as Partial<GraphQLError>;
  const cause = originalError ?? thrown;
  // graphql-js finds some faults of the query only as it runs it, such as a null variable for a required argument.
  const { message, extensions } =
    cause instanceof GraphQLError && /^Argument "/.test(cause.message)
      ? { message: withoutValues(cause.message), extensions: { code: 'BAD_USER_INPUT' } }
      : describeThrown(cause, context, log);
  return Object.assign(new GraphQLError(message, { path, extensions }), {
    locations: locations?.slice(0, MOST_LOCATIONS),
  });
}

/** graphql-js quotes the input that it rejects, and that may be a password. */
export function withoutValues(message: string): string {
  return message
    .replace(/^(Syntax Error: .*?(?:Unexpected|found) (?:Block)?String) ".*/s, '$1.')
    .replace(/^(Syntax Error: Invalid (?:character|Unicode) escape sequence): .*/s, '$1.')
    .replace(/^(Argument "\w+" has invalid value) .*/s, '$1.')
    .replace(/^(Expected value of type "[^"]+"), found (?!null\.).*/s, '$1.')
    .replace(/^([\w" ]+ cannot represent [\w -]+): .*/s, '$1.');
}

/** An error in the query or its variables, with its code and without the rejected value. */
export function requestError(error: GraphQLError, code: string): GraphQLError {
  const reason = error.originalError?.message ?? '';
  const [, variable, place = ''] =
    /^(Variable "\$\w+" got invalid value) .*?( at "[\w.[\]]+")?; $/s.exec(error.message.slice(0, -reason.length)) ??
    [];
  const message = variable ? `${variable}${place}; ${withoutValues(reason)}` : withoutValues(error.message);
  // A copy, because a slice would keep the whole string alive.
  const shown =
    message.length > LONGEST_MESSAGE ? `${Buffer.from(message.slice(0, LONGEST_MESSAGE)).toString()}…` : message;
  return Object.assign(new GraphQLError(shown, { extensions: { code } }), {
    locations: error.locations?.slice(0, MOST_LOCATIONS),
  });
}
