import { defineModule } from '../../kernel/module.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import loginModule from '../login/login.module.js';
import mailModule from '../mail/mail.module.js';
import passwordsModule from '../passwords/passwords.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import usersModule from '../users/users.module.js';
import { secondFactors } from './second-factors.table.js';
import { TotpImport } from './totp-import.js';
import { totpAuditActions, WRONG_SECOND_FACTORS } from './totp.declarations.js';
import { TotpResolver } from './totp.resolver.js';
import { TotpService } from './totp.service.js';

/** A second factor from an authenticator app, with recovery codes. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule, mailModule, sessionsModule, loginModule, passwordsModule],
  rateLimits: [WRONG_SECOND_FACTORS],
  auditActions: totpAuditActions,
  sealedColumns: [{ key: secondFactors.userId, secret: secondFactors.secret }],
  create(context) {
    const totp = new TotpService(context);

    context.writer.observe(totp);
    context.loginMethods.addSecondFactor(totp);
    return { services: { totp, totpImport: new TotpImport(context) }, personalData: [totp] };
  },
  resolvers: [TotpResolver],
});
