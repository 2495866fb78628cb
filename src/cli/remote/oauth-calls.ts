import * as oauth from 'oauth4webapi';
import { COMMAND_LINE_ID } from '../../modules/applications/command-line.js';
import { PATHS } from '../../modules/openid/issuer.js';
import { SECOND } from '../../platform/clock.js';
import { errorCode } from '../../platform/errors.js';
import { Refused, unreachable } from './remote.js';

const PATIENCE = 10 * SECOND;
const CLIENT = { client_id: COMMAND_LINE_ID };

/** The OAuth endpoints of a server, for the application that it has built in for the commands. */
export class OAuthCalls {
  private readonly server: oauth.AuthorizationServer;
  private readonly options = {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- The user has chosen the URL, as for any command.
    [oauth.allowInsecureRequests]: true,
    signal: (): AbortSignal => AbortSignal.timeout(PATIENCE),
  };

  /** Without discovery, which would lead to PUBLIC_URL. The commands may reach the server under another name. */
  constructor(private readonly url: string) {
    const root = url.replace(/\/graphql$/, '');
    this.server = {
      issuer: root,
      device_authorization_endpoint: root + PATHS.deviceAuthorization,
      token_endpoint: root + PATHS.token,
      revocation_endpoint: root + PATHS.revocation,
    };
  }

  begin(scope: string): Promise<oauth.DeviceAuthorizationResponse> {
    const { server, options } = this;
    return this.reworded(async () => {
      const response = await oauth.deviceAuthorizationRequest(server, CLIENT, oauth.None(), { scope }, options);
      return oauth.processDeviceAuthorizationResponse(server, CLIENT, response);
    });
  }

  poll(deviceCode: string): Promise<oauth.TokenEndpointResponse> {
    const { server, options } = this;
    return this.reworded(async () => {
      const response = await oauth.deviceCodeGrantRequest(server, CLIENT, oauth.None(), deviceCode, options);
      return oauth.processDeviceCodeResponse(server, CLIENT, response);
    });
  }

  refresh(token: string): Promise<oauth.TokenEndpointResponse> {
    const { server, options } = this;
    return this.reworded(async () => {
      const response = await oauth.refreshTokenGrantRequest(server, CLIENT, oauth.None(), token, options);
      return oauth.processRefreshTokenResponse(server, CLIENT, response);
    });
  }

  revoke(token: string): Promise<void> {
    const { server, options } = this;
    return this.reworded(async () =>
      oauth.processRevocationResponse(await oauth.revocationRequest(server, CLIENT, oauth.None(), token, options)),
    );
  }

  private async reworded<Result>(call: () => Promise<Result>): Promise<Result> {
    try {
      return await call();
    } catch (error) {
      if (error instanceof oauth.ResponseBodyError)
        throw new Refused([{ message: error.error_description ?? '', extensions: { code: error.error } }]);
      const { cause, message } = error as Error;
      throw unreachable(
        this.url,
        cause instanceof Response ? `it answered ${cause.status}` : (errorCode(cause) ?? message),
      );
    }
  }
}
