import type { Caller } from '../caller.js';
import type { TypedQuery } from '../documents.js';
import { dataOf } from '../errors.js';
import * as operations from '../operations.generated.js';
import type { SessionKeeper } from '../session/keeper.js';
import type { PasskeyPrompt } from './passkeys.js';
import { leaveForProvider, takeHomecoming, type Homecoming } from './providers.js';

export type UserError = operations.UserErrorFragment;

/** It has worked if `userErrors` is empty. With SECOND_FACTOR_REQUIRED, give `ticket` to `completeLogin`. */
export type LoginResult = Omit<operations.SessionFragment, 'access' | 'tokens'>;

export interface Outcome {
  userErrors: UserError[];
}

/** How a visit to a provider ended: with its code for what went wrong, such as ACCESS_DENIED, or with an answer. */
export type ProviderResult = { error: string } | ({ isLink: false } & LoginResult) | ({ isLink: true } & Outcome);

export interface Reauthentication {
  password?: string;
  emailCode?: string;
  /** Asks the browser for one. */
  passkey?: true;
  /** From the authenticator app, if the user has a second factor. */
  code?: string;
}

/** A little less than the server gives the options for a new passkey. */
const REGISTRATION_LIFETIME = 9 * 60_000;

/** A call for each way to log in. */
export class Logins {
  private homecoming: Homecoming | null = null;
  /** The server has taken the proof in return for these options. */
  private registration: { proof: string; options: unknown; until: number } | null = null;

  constructor(
    protected readonly caller: Caller,
    protected readonly keeper: SessionKeeper,
  ) {}

  signUp(input: operations.SignUpInput): Promise<LoginResult> {
    return this.start(operations.SignUpDocument, { input });
  }

  login(input: operations.LoginInput): Promise<LoginResult> {
    return this.start(operations.LoginDocument, { input });
  }

  completeLogin(input: { ticket: string; code: string }): Promise<LoginResult> {
    return this.start(operations.CompleteLoginDocument, input);
  }

  async requestLoginCode(input: { email: string }): Promise<Outcome> {
    return (await this.caller.request(operations.RequestLoginCodeDocument, input)).payload;
  }

  loginWithCode(input: { email: string; code: string; challenge?: string }): Promise<LoginResult> {
    return this.start(operations.LoginWithCodeDocument, input);
  }

  acceptInvitation(input: { token: string; password?: string }): Promise<LoginResult> {
    return this.start(operations.AcceptInvitationDocument, input);
  }

  /** Null if the user chose no passkey. */
  async loginWithPasskey(prompt: PasskeyPrompt = {}): Promise<LoginResult | null> {
    const response = await (await import('./passkeys.js')).askForPasskey(this.caller, prompt);
    return response && this.start(operations.LoginWithPasskeyDocument, { response });
  }

  /** Null if the user made none. The same proof is then good for another try, though for nothing else. */
  async addPasskey({ proof, name }: { proof: string; name?: string }): Promise<Outcome | null> {
    if (this.registration?.proof !== proof || this.registration.until < Date.now()) {
      const { payload } = await this.caller.request(operations.StartPasskeyRegistrationDocument, { proof });
      if (payload.userErrors.length > 0) return { userErrors: payload.userErrors };
      this.registration = { proof, options: payload.options, until: Date.now() + REGISTRATION_LIFETIME };
    }
    const { options } = this.registration;
    const response = await (await import('./passkeys.js')).createPasskey(options);
    if (!response) return null;
    const { payload } = await this.caller.request(operations.AddPasskeyDocument, { response, name });
    if (!payload.userErrors.some(({ field }) => field === 'name')) this.registration = null;
    return payload;
  }

  /** Leaves the page. Call `returnFromProvider` on the page `returnTo`, which is this one by default. */
  loginWithProvider(slug: string, { returnTo }: { returnTo?: string } = {}): Promise<void> {
    return leaveForProvider(this.caller.http.url, slug, returnTo);
  }

  /** Likewise, to add the provider to the ways in of the user who is logged in. */
  linkProvider(slug: string, { proof, returnTo }: { proof: string; returnTo?: string }): Promise<void> {
    return leaveForProvider(this.caller.http.url, slug, returnTo, proof);
  }

  /** Null unless this tab has just come back from a provider. If a new account needs a `challenge`, call it again with one. */
  async returnFromProvider({ challenge }: { challenge?: string } = {}): Promise<ProviderResult | null> {
    const homecoming = takeHomecoming() ?? this.homecoming;
    this.homecoming = null;
    if (!homecoming || 'error' in homecoming) return homecoming;
    const { proof, ...claim } = homecoming;
    if (proof !== undefined)
      return {
        isLink: true,
        ...(await this.caller.request(operations.LinkIdentityDocument, { ...claim, proof })).payload,
      };

    const result = await this.start(operations.LoginWithProviderDocument, { ...claim, challenge });
    if (result.userErrors.some(({ field }) => field === 'challenge')) this.homecoming = homecoming;
    return { isLink: false, ...result };
  }

  /** Gets a proof, for changing a way to log in. Null if the user chose no passkey. */
  async reauthenticate({ passkey, ...given }: Reauthentication): Promise<(Outcome & { proof: string | null }) | null> {
    const response = passkey && (await (await import('./passkeys.js')).askForPasskey(this.caller, {}));
    if (response === null) return null;
    return (await this.caller.request(operations.ReauthenticateDocument, { input: { ...given, passkey: response } }))
      .payload;
  }

  /** Ends the session on the server, and in every tab. */
  logout(): Promise<void> {
    return this.keeper.end();
  }

  /** The present token goes along, since the server keeps an account as it is for its own user. */
  private async start<Variables extends object>(
    query: TypedQuery<{ payload: operations.SessionFragment }, Variables>,
    variables: Variables,
  ): Promise<LoginResult> {
    const { caller, keeper } = this;
    const call = { token: await caller.token(), usesCookie: keeper.usesCookie };
    const { user, ticket, proof, userErrors } = await keeper.start(
      async () =>
        dataOf(await caller.http.send<{ payload: operations.SessionFragment }>({ query, variables }, call)).payload,
    );
    return { user, ticket, proof, userErrors };
  }
}
