export const english = {
  // Requests
  signInRequired: 'Sign in, then send the access token as "Authorization: Bearer <token>".',
  tokenRejected: 'The token is invalid, expired or revoked. Refresh the session or sign in again.',
  permissionRequired: (permission: string): string => `This needs the permission ${permission}.`,
  loginRequired: "This needs a user's own login.",
  unavailable: 'The database is not answering. Try again shortly.',
  tookTooLong: 'The database took too long to answer. Narrow the request, or try again.',
  internalError: (requestId: string): string => `Something went wrong on the server. Request id: ${requestId}.`,
  noSuchRoute: 'There is nothing at this path for this method. The API is at /graphql, for GET and POST.',
  unknownOperation: 'Set operationName to the name of one operation in the query.',
  subscriptionNeedsWebsocket: 'Subscriptions run over a websocket on this same URL, with the graphql-ws protocol.',

  // Any input
  required: 'A value is required.',
  emptyList: 'Give at least one value, or leave the list out.',
  tooLong: (maximum: number): string => `Use at most ${maximum} characters.`,
  unusableCharacters: 'Control characters and incomplete Unicode characters are not allowed.',
  outOfRange: (minimum: number, maximum: number): string => `Use a whole number from ${minimum} to ${maximum}.`,
  malformedId: 'An id is a UUID, such as 0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f.',
  malformedInstant: 'Use a real date and time with Z or an offset, such as 2024-01-15T13:00:00Z.',
  unknownTimeZone: 'Use an IANA time zone, such as Europe/Zurich.',
  foreignCursor: 'This cursor is not from this list in this order. Pass a cursor exactly as it was returned.',
  notTogetherWith: (other: string): string => `This cannot be used together with ${other}.`,

  // Users
  malformedEmail: 'Use an email address, such as name@example.com.',
  malformedUsername: 'Use 3 to 50 letters (A to Z), digits, dots, underscores or hyphens.',
  unknownCountry: 'Use a two-letter ISO 3166-1 country code, such as CH.',
  emailOrUsernameRequired: 'A user needs an email or a username.',
  emailTaken: 'Another user has this email.',
  usernameTaken: 'Another user has this username.',
  userNotFound: 'There is no such user.',
  versionConflict: (version: number): string => `The user is now at version ${version}. Read it again, then retry.`,

  // Signing in
  passwordTooShort: (minimum: number): string => `Use at least ${minimum} characters.`,
  passwordTooCommon: 'This password is among the most common ones. Choose another.',
  invalidCredentials: 'The email, username or password is wrong.',
  invalidRefreshToken: 'The refresh token is invalid, expired or already used. Sign in again.',

  // Changes
  cursorExpired:
    'The change log no longer reaches this cursor. Resync: read the users again, then continue after their changeCursor.',

  // Webhooks
  malformedUrl: 'Use an http or https URL without a user name or password.',
  privateTarget: 'This address is private, loopback or link-local. The setting WEBHOOK_ALLOW_PRIVATE permits that.',
  webhookNotFound: 'There is no such webhook.',
  webhookIsDeclared: 'This webhook is governed by the settings WEBHOOK_URLS and WEBHOOK_SECRET. Change it there.',
  tooManyWebhooks: (maximum: number): string => `There can be ${maximum} webhooks at most. Delete one first.`,
};
