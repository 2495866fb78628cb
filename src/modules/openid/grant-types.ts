import { ApplicationOrigin, type Application } from '../applications/applications.table.js';

/** The operator has made it, and it can prove that it is itself. */
export function isVouchedFor({ origin, secretHash }: Application): boolean {
  return origin === ApplicationOrigin.OPERATOR && secretHash !== null;
}

/** The ways in which an application can get tokens. */
export function grantTypesOf(application: Application): string[] {
  const types = {
    authorization_code: application.redirectUris.length > 0,
    refresh_token: true,
    'urn:ietf:params:oauth:grant-type:device_code': application.hasDeviceFlow,
    client_credentials: isVouchedFor(application),
  };
  return Object.entries(types).flatMap(([type, isAllowed]) => (isAllowed ? type : []));
}
