import { englishLimits } from './limits.js';

export const english = {
  // Requests
  signInRequired: 'Sign in, then send the access token as "Authorization: Bearer <token>".',
  tokenRejected: 'The token is invalid, expired or revoked. Refresh the session or sign in again.',
  permissionRequired: (permission: string): string => `This needs the permission ${permission}.`,
  loginRequired: "This needs a user's own login.",
  unavailable: 'The database is not answering. Try again shortly.',
  refusesWrites: 'The database cannot store anything just now. Try again later.',
  tookTooLong: 'The database took too long to answer. Narrow the request, or try again.',
  internalError: (requestId: string): string => `Something went wrong on the server. Request id: ${requestId}.`,
  rateLimited: (seconds: number): string => `Too many attempts. Try again in ${seconds} s.`,
  limits: englishLimits,
  noSuchRoute: 'There is nothing at this path for this method. The API is at /graphql, for GET and POST.',
  unknownOperation: 'Set operationName to the name of one operation in the query.',
  subscriptionNeedsWebsocket: 'Subscriptions run over a websocket on this same URL, with the graphql-ws protocol.',

  // Any input
  required: 'A value is required.',
  emptyList: 'Give at least one value, or leave the list out.',
  tooMany: (maximum: number): string => `Give at most ${maximum} values.`,
  notInFuture: 'Use a time in the future.',
  tooLong: (maximum: number): string => `Use at most ${maximum} characters.`,
  unusableCharacters: 'Control characters and incomplete Unicode characters are not allowed.',
  outOfRange: (minimum: number, maximum: number): string => `Use a whole number from ${minimum} to ${maximum}.`,
  malformedId: 'An id is a UUID, such as 0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f.',
  malformedInstant: 'Use a real date and time with Z or an offset, such as 2024-01-15T13:00:00Z.',
  unknownTimeZone: 'Use an IANA time zone, such as Europe/Zurich.',
  foreignCursor: 'This cursor is not from this list in this order. Pass a cursor exactly as it was returned.',
  tooManyWords: (maximum: number): string => `Use at most ${maximum} words.`,
  repeatedField: 'Name each field only once.',
  nullOperand: 'A condition cannot compare with null. Use isNull, or leave the condition out.',
  filterTooDeep: (maximum: number): string => `A filter may nest at most ${maximum} levels deep.`,
  filterTooLarge: (conditions: number, values: number): string =>
    `A filter may have at most ${conditions} conditions, and ${values} values in its lists.`,
  notTogetherWith: (other: string): string => `This cannot be used together with ${other}.`,

  // Users
  malformedEmail: 'Use an email address, such as name@example.com.',
  malformedUsername: 'Use 3 to 50 letters (A to Z), digits, dots, underscores or hyphens.',
  unknownCountry: 'Use a two-letter ISO 3166-1 country code, such as CH.',
  emailOrUsernameRequired: 'A user needs an email or a username.',
  emailTaken: 'Another user has this email.',
  usernameTaken: 'Another user has this username.',
  userNotFound: 'There is no such user.',
  personalDataTooLong:
    'Your data is too large for this field. Download it from GET /personal-data, with the same token.',
  notReleasable:
    'This address has been verified, or was set by an administrator or an import, so it cannot be released. Reset the password, or contact support.',
  idTaken: 'Another user has this id.',
  sameAs: (other: string): string => `This is the same as in ${other}.`,
  inFuture: 'This time lies in the future.',
  malformedHttpsUrl: 'Use an https URL without a user name or password.',
  importKeepsAdministrators: 'An import does not deactivate or delete an administrator.',
  unknownHash: "Use a whole bcrypt or Argon2 hash, or one of Django's PBKDF2 hashes.",
  uncheckableHash: (kind: string): string => `This looks like a hash (${kind}) that Rollcall cannot check.`,
  givePlainPassword: 'If it is a password, give it as plainPassword; in a file, with --map "password=plainPassword".',
  absurdHashCost: 'The cost of this hash is out of range: checking it would take too long, or is impossible.',
  versionConflict: (version: number): string => `The user is now at version ${version}. Read it again, then retry.`,

  // Signing in
  passwordTooShort: (minimum: number): string => `Use at least ${minimum} characters.`,
  passwordTooCommon: 'This password is among the most common ones. Choose another.',
  invalidCredentials: 'The email, username or password is wrong.',
  invalidRefreshToken: 'The refresh token is invalid, expired or already used. Sign in again.',
  wrongPassword: 'The password is wrong.',
  sessionNotFound: 'You have no such login.',
  signUpClosed: 'Sign-up is closed. Ask an administrator for an account.',
  countryNotAllowed: (allowed: string, found: string): string =>
    `Sign-up is open only in ${allowed}, and you appear to be in ${found}.`,
  countryUnknown: (allowed: string): string =>
    `Sign-up is open only in ${allowed}, and your country could not be determined.`,
  challengeFailed: 'The challenge is missing, unsolved, expired or used. Solve a new one.',
  secondFactorRequired: 'Enter the code from your authenticator app, or a recovery code.',
  wrongCode: 'The code is wrong or has been used.',
  secondFactorIsOn: 'A second factor is already on. Switch it off first.',
  secondFactorIsOff: 'No second factor has been set up.',

  // Mail
  mailNotSetUp: 'Mail is not set up on this server. The operator has to set SMTP_URL.',
  noEmail: 'This account has no email.',
  invalidMailedToken: 'The link is invalid, expired or used. Ask for a new one.',
  resetSubject: 'Reset your password',
  resetText: (link: string): string =>
    `Choose a new password here:\n\n${link}\n\nThe link works once, for an hour. If you did not ask for it, ignore this mail.\n`,
  probationSubject: 'Reset request: this address cannot be used yet',
  probationText:
    'An account changed to this address less than a week ago, so it cannot reset the password yet. Ask again with the previous address, or when the week is over.\n',
  verifySubject: 'Confirm your email address',
  verifyText: (link: string): string =>
    `Confirm that this address is yours:\n\n${link}\n\nThe link works for a day. If you did not ask for it, ignore this mail.\n`,
  releaseText: (link: string): string =>
    `\nIf the account is not yours and you have never confirmed this address, take the address off it here:\n\n${link}\n`,
  emailChangedSubject: 'Your email address was changed',
  emailChangedText: 'Your account no longer uses this address. If you did not change it, contact support at once.\n',
  undoText: (link: string): string =>
    `Your account no longer uses this address. If you did not change it, or mistyped the new one, undo the change here:\n\n${link}\n\nThe link works once, for a week. It logs everyone out, and removes any password or second factor that was set since.\n`,
  passwordNotice: 'Your account has a new password',
  secondFactorOnNotice: 'A second factor now protects your account',
  secondFactorOffNotice: 'The second factor of your account was removed',
  recoveryCodesNotice: 'Your second factor has new recovery codes',
  noticeText: (what: string): string =>
    `${what}.\n\nIf you did not do this or ask for it, reset your password and contact support at once.\n`,

  // Access
  notHeld: (permission: string): string =>
    `This concerns the permission ${permission}, which you do not hold yourself.`,
  lastAdministrator: 'This would leave no administrator. Make another one first.',
  nameTaken: 'This name is in use.',
  malformedPermission:
    'A permission has up to 100 letters, digits or _ . : / - and no spaces, such as invoices:approve.',
  nearlyBuiltIn: (given: string, meant: string): string =>
    `${given} permits nothing in Rollcall itself. Did you mean ${meant}?`,
  userOrGroup: 'Give either userId or groupId.',
  usersNotFound: (ids: string): string => `There are no users with these ids: ${ids}.`,
  groupNotFound: 'There is no such group.',
  roleNotFound: 'There is no such role.',
  grantNotFound: 'There is no such grant. Name the user or group, and the resource, as they were granted.',
  roleIsBuiltIn: 'The administrator role cannot be changed or deleted.',
  apiKeyNotFound: 'There is no such API key.',

  // Changes
  cursorExpired:
    'The change log no longer reaches this cursor. Resync: read the users again, then continue after their changeCursor.',

  // Webhooks
  malformedUrl: 'Use an http or https URL without a user name or password.',
  privateTarget: 'This address is private, loopback or link-local. The setting WEBHOOK_ALLOW_PRIVATE permits that.',
  webhookNotFound: 'There is no such webhook.',
  webhookIsDeclared: 'This webhook is governed by the settings WEBHOOK_URLS and WEBHOOK_SECRET. Change it there.',
  tooManyWebhooks: (maximum: number): string => `There can be ${maximum} webhooks at most. Delete one first.`,

  // Images
  notAnImage: 'This is not a JPEG, PNG, WebP, GIF or AVIF image.',
  unsupportedImage: (format: string): string => `${format} images are not supported. Convert it to JPEG or PNG.`,
  damagedImage: 'The image is damaged or cut off.',
  imageTooLarge: (megabytes: number): string => `An image may have at most ${megabytes} MB.`,
  tooManyPixels: (megapixels: number): string =>
    `An image may have at most ${megapixels} megapixels, over all its frames.`,
  quotaExceeded: (megabytes: number): string => `Your images may take up ${megabytes} MB in all. Remove some first.`,
  brokenUpload: 'Send exactly one whole file, as the body or in a multipart form.',
  unknownImageSize: 'The size is full or thumbnail.',
  fileNotFound: 'There is no such file.',
  uploadNotFound: 'You have no upload with this id.',

  // The app
  foodNotFound: 'There is no such food.',
  tooManyFoods: (maximum: number): string => `You can have at most ${maximum} foods. Delete one first.`,
  directoryIsOff: 'The public directory is off. The setting PUBLIC_DIRECTORY opens it.',
  tooLargeToPrice: 'This is too large to be priced.',
  tooManyQuotes: (maximum: number): string => `You can have at most ${maximum} quotes. Delete one first.`,
  quoteNotFound: 'You have no such quote.',
};
