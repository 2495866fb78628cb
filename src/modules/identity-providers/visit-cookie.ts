import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { randomToken } from '../../platform/secrets.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { IdentityProvider } from './identity-providers.table.js';
import { DIALECTS } from './protocol/dialects.js';
import { VISIT_SECONDS } from './visits.js';

/** Marks the browser that goes to a provider, so that no other can be made to finish its login. */
export class VisitCookie {
  constructor(private readonly settings: Settings) {}

  /** Empty if the browser has none. */
  read(request: FastifyRequest, provider: IdentityProvider): string {
    const value = parse(request.headers.cookie ?? '')[this.nameOf(provider)] ?? '';
    return /^[\w-]{43}$/.test(value) ? value : '';
  }

  /** A browser keeps the mark that it has, so that logins in two tabs both work. */
  renew(reply: FastifyReply, provider: IdentityProvider): string {
    const value = this.read(reply.request, provider) || randomToken();
    // A form that another site posts brings no cookie with SameSite=Lax.
    const scope = DIALECTS[provider.kind].postsAnswer
      ? ({ sameSite: 'none', secure: true } as const)
      : ({ sameSite: 'lax', secure: this.settings.isProduction } as const);
    const options = { ...scope, httpOnly: true, path: '/', maxAge: VISIT_SECONDS };
    reply.header('set-cookie', serialize(this.nameOf(provider), value, options));
    return value;
  }

  private nameOf({ slug }: IdentityProvider): string {
    return `${this.settings.isProduction ? '__Host-' : ''}rollcall_visit_${slug}`;
  }
}
