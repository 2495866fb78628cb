import 'reflect-metadata';
import { ModuleList } from './kernel/module-list.js';

/** A module may use only those above it. */
export const MODULES = new ModuleList()
  .with(await import('./modules/system/system.module.js'))
  .with(await import('./modules/changes/changes.module.js'))
  .with(await import('./modules/users/users.module.js'))
  .with(await import('./modules/audit/audit.module.js'))
  .with(await import('./modules/access/access.module.js'))
  .with(await import('./modules/directory/directory.module.js'))
  .with(await import('./modules/mail/mail.module.js'))
  .with(await import('./modules/sessions/sessions.module.js'))
  .with(await import('./modules/login/login.module.js'))
  .with(await import('./modules/emails/emails.module.js'))
  .with(await import('./modules/passwords/passwords.module.js'))
  .with(await import('./modules/sign-up/sign-up.module.js'))
  .with(await import('./modules/totp/totp.module.js'))
  .with(await import('./modules/email-codes/email-codes.module.js'))
  .with(await import('./modules/passkeys/passkeys.module.js'))
  .with(await import('./modules/identity-providers/identity-providers.module.js'))
  .with(await import('./modules/api-keys/api-keys.module.js'))
  .with(await import('./modules/invitations/invitations.module.js'))
  .with(await import('./modules/activity/activity.module.js'))
  .with(await import('./modules/pages/pages.module.js'))
  .with(await import('./modules/console/console.module.js'))
  .with(await import('./modules/applications/applications.module.js'))
  .with(await import('./modules/openid/openid.module.js'))
  .with(await import('./modules/consumers/consumers.module.js'))
  .with(await import('./modules/webhooks/webhooks.module.js'))
  .with(await import('./modules/transfer/transfer.module.js'))
  .with(await import('./modules/snapshot/snapshot.module.js'))
  .with(await import('./modules/scim/scim.module.js'))
  .with(await import('./modules/files/files.module.js'))
  .with(await import('./modules/foods/foods.module.js'))
  .with(await import('./modules/delivery/delivery.module.js'))
  .with(await import('./modules/federation/federation.module.js'));

/** The platform, and the services of every module. */
export type App = ReturnType<typeof MODULES.create>;

export type AppSettings = App['settings'];
