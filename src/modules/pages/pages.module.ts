import { defineModule } from '../../kernel/module.js';
import { REQUIRED_PAGES } from '../mail/mail.declarations.js';
import mailModule from '../mail/mail.module.js';
import { AccountPages } from './account-pages.js';
import { pageSettings } from './pages.declarations.js';
import { Site } from './site.js';

/** The pages under /account. They are in `web/`, and use the public API. */
export default defineModule({
  needs: [mailModule],
  settings: pageSettings,
  conflicts: ({ isProduction, ACCOUNT_PAGES }, isGiven) =>
    REQUIRED_PAGES.map(
      (name) =>
        isProduction &&
        ACCOUNT_PAGES === false &&
        isGiven('SMTP_URL') &&
        isGiven('PUBLIC_URL') &&
        !isGiven(name) &&
        `${name} is required with SMTP_URL in production, since ACCOUNT_PAGES is off`,
    ),
  create(context) {
    const site = new Site(context);
    if (!context.settings.ACCOUNT_PAGES) return { services: { site } };
    const pages = new AccountPages({ ...context, site });

    context.mailLinks.useOwnPages(() => pages.url);
    return { services: { site }, routes: (server): void => pages.serve(server) };
  },
});
