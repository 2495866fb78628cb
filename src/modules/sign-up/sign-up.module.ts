import { defineModule } from '../../kernel/module.js';
import emailsModule from '../emails/emails.module.js';
import loginModule from '../login/login.module.js';
import sessionsModule from '../sessions/sessions.module.js';
import usersModule from '../users/users.module.js';
import { Challenges } from './challenges.js';
import { Countries } from './countries.js';
import { CountryGate } from './country-gate.js';
import { SIGN_UPS_FROM_ADDRESS, signUpSettings } from './sign-up.declarations.js';
import { SignUpResolver } from './sign-up.resolver.js';
import { SignUpService } from './sign-up.service.js';

/** Signing up, and the checks on who may: the country and the challenge. */
export default defineModule({
  needs: [usersModule, sessionsModule, loginModule, emailsModule],
  settings: signUpSettings,
  rateLimits: [SIGN_UPS_FROM_ADDRESS],
  checkSettings: (settings, log) => new Countries({ settings, log, clock: Date.now }),
  create(context) {
    const challenges = new Challenges(context);
    const signUp = new SignUpService({ ...context, challenges, gate: new CountryGate(context) });
    return { services: { signUp }, expiring: [challenges] };
  },
  resolvers: [SignUpResolver],
});
