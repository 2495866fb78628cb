/** A way to show who one is. A session records those that it was started with. */
export enum LoginMethod {
  PASSWORD = 'PASSWORD',
  EMAIL_CODE = 'EMAIL_CODE',
  PASSKEY = 'PASSKEY',
  PROVIDER = 'PROVIDER',
  INVITATION = 'INVITATION',
  TOTP = 'TOTP',
}
