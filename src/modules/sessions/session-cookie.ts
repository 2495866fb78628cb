import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { RequestContext } from '../../kernel/request-context.js';
import { SECOND } from '../../platform/clock.js';
import { ApiError } from '../../platform/errors.js';
import { isTrustedOrigin } from '../../platform/origins.js';
import type { SessionSettings } from './sessions.declarations.js';
import { sessionMessages } from './sessions.messages.js';

/** A client asks for the cookie with this header, which no other site can make a browser send. */
export const COOKIE_HEADER = 'rollcall-session';

/** Keeps a browser's refresh token where no script can read it. */
export class SessionCookie {
  /** The prefix keeps a neighbouring subdomain from planting a session of its own. */
  private readonly name: string;

  constructor(private readonly settings: SessionSettings) {
    this.name = `${settings.isProduction ? '__Host-' : ''}rollcall_session`;
  }

  /** The reply, if its request asks for the cookie. Throws if it comes from a page that is not the app's. */
  askedBy({ reply }: RequestContext): FastifyReply | null {
    const headers = reply?.request.headers;
    if (!reply || headers?.[COOKIE_HEADER] !== 'cookie') return null;
    const { origin, 'sec-fetch-site': site } = headers;
    const isOwn = origin === undefined ? site === undefined : isTrustedOrigin(this.settings, origin);
    if (!isOwn && site !== 'same-origin') throw new ApiError('FORBIDDEN', sessionMessages.untrustedOrigin);
    return reply;
  }

  /** Empty if the browser has none. */
  refreshTokenOf(context: RequestContext): string {
    const reply = this.askedBy(context);
    if (!reply) throw new ApiError('FORBIDDEN', sessionMessages.cookieNotAskedFor);
    return this.refreshTokenIn(reply.request);
  }

  /** Whichever page has caused the request. */
  refreshTokenIn({ headers }: FastifyRequest): string {
    return parse(headers.cookie ?? '')[this.name] ?? '';
  }

  write(reply: FastifyReply, refreshToken: string): void {
    this.set(reply, refreshToken, this.settings.REFRESH_TOKEN_LIFETIME / SECOND);
  }

  clear({ reply }: RequestContext): void {
    if (reply?.request.headers[COOKIE_HEADER] === 'cookie') this.set(reply, '', 0);
  }

  private set(reply: FastifyReply, value: string, maxAge: number): void {
    const secure = this.settings.isProduction;
    reply.header(
      'set-cookie',
      serialize(this.name, value, { httpOnly: true, sameSite: 'lax', secure, path: '/', maxAge }),
    );
  }
}
