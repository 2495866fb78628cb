import type { GraphQLResolveInfo } from 'graphql';
import type { RequestContext } from '../../kernel/request-context.js';
import { viewAs } from '../../kernel/viewer.js';
import { InputError, type Problem } from '../../platform/errors.js';
import type { BrowserSessions } from './browser-sessions.js';
import type { SessionCookie } from './session-cookie.js';
import type { SessionPayload } from './sessions.types.js';
import type { LoggedInUser } from './token-issuer.js';

/** A login that has got past its first step, and needs another. */
export class UnfinishedLogin extends InputError {
  constructor(
    problem: Problem,
    /** For `completeLogin`. */
    readonly ticket?: string,
  ) {
    super([problem]);
  }
}

/** Turns what a login or a refresh comes to into its payload. */
export class SessionPayloads {
  constructor(
    private readonly cookie: SessionCookie,
    private readonly browserSessions: BrowserSessions,
  ) {}

  /** What is nested under the payload is then read as the user who has just logged in. */
  async of(
    context: RequestContext,
    info: GraphQLResolveInfo,
    work: () => Promise<LoggedInUser>,
  ): Promise<SessionPayload> {
    const reply = this.cookie.askedBy(context);
    try {
      const loggedIn = await work();
      const { user, viewer, tokens, proof } = loggedIn;
      viewAs(context.actor, info, viewer);
      if (!reply) return { user, proof, tokens, userErrors: [] };
      if (proof !== undefined) await this.browserSessions.replace(reply.request, loggedIn);
      this.cookie.write(reply, tokens.refreshToken);
      return {
        user,
        proof,
        access: { token: tokens.accessToken, expiresAt: tokens.accessTokenExpiresAt },
        userErrors: [],
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ticket: error instanceof UnfinishedLogin ? error.ticket : undefined, userErrors: error.problems };
    }
  }
}
