import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import mailModule from '../mail/mail.module.js';
import systemModule from '../system/system.module.js';
import usersModule from '../users/users.module.js';
import { AccessTokens } from './access-tokens.js';
import { BrowserSessions } from './browser-sessions.js';
import { RefreshService } from './refresh.service.js';
import { SessionBearers } from './session-bearers.js';
import { sessionChangeTypes } from './session-changes.js';
import { SessionCookie } from './session-cookie.js';
import { SessionPayloads } from './session-payloads.js';
import { REFRESHES_OF_SESSION, sessionAuditActions, sessionSettings } from './sessions.declarations.js';
import { SessionsResolver } from './sessions.resolver.js';
import { SessionsService } from './sessions.service.js';
import { signingKeys } from './sessions.table.js';
import { JWKS_MAX_AGE, SigningKeys } from './signing-keys.js';
import { TokenIssuer } from './token-issuer.js';
import { UserSessionsResolver } from './user-sessions.resolver.js';
import { UserSessionsService } from './user-sessions.service.js';

/** Sessions, their tokens, and the keys that sign those. */
export default defineModule({
  needs: [systemModule, changesModule, usersModule, auditModule, accessModule, mailModule],
  settings: sessionSettings,
  rateLimits: [REFRESHES_OF_SESSION],
  auditActions: sessionAuditActions,
  changeTypes: sessionChangeTypes,
  sealedColumns: [{ key: signingKeys.id, secret: signingKeys.privateKey }],
  create(context) {
    const keys = new SigningKeys(context);
    const accessTokens = new AccessTokens({ ...context, keys });
    const sessionCookie = new SessionCookie(context.settings);
    const tokenIssuer = new TokenIssuer({ ...context, accessTokens });
    const sessions = new SessionsService({ ...context, tokenIssuer });
    const userSessions = new UserSessionsService({ ...context, sessions });
    const browserSessions = new BrowserSessions({ ...context, sessionCookie, sessions });

    context.writer.observe(sessions);
    context.authenticator.accept(new SessionBearers({ ...context, accessTokens }));
    return {
      services: {
        keys,
        sessions,
        userSessions,
        refreshes: new RefreshService({ ...context, sessions, tokenIssuer }),
        sessionCookie,
        sessionPayloads: new SessionPayloads(sessionCookie, browserSessions),
        browserSessions,
      },
      workers: [keys],
      personalData: [sessions],
      expiring: [sessions, keys],
      routes(server): void {
        server.get('/.well-known/jwks.json', (_request, reply) =>
          reply.header('cache-control', `public, max-age=${JWKS_MAX_AGE}`).send(keys.jwks),
        );
      },
    };
  },
  resolvers: [SessionsResolver, UserSessionsResolver],
});
