import type { Platform } from '../../platform/platform.js';
import type { MailSettings } from './mail.declarations.js';

/** A page that mails link to. */
export interface LinkedPage {
  /** The last part of its default URL. */
  name: string;
  /** From its setting. */
  url: string | undefined;
  /** Release 0.1.0 linked to it, and had a default for it. */
  isOfFirstRelease?: boolean;
}

/** The defaults of release 0.1.0 were on this host. */
const FIRST_HOST = 'http://localhost:3000';

/** The page with the token as `?token=…`, or in place of `{token}`. */
function withToken(page: string, token: string): string {
  if (page.includes('{token}')) return page.replace('{token}', token);
  const url = new URL(page);
  url.searchParams.set('token', token);
  return url.href;
}

/** Decides where the links in mails lead. */
export class MailLinks {
  private ownPages: () => string | null = () => null;

  constructor(private readonly deps: Pick<Platform<MailSettings>, 'settings' | 'isUpgraded'>) {}

  /** `folder` gives the URL under which Rollcall serves a page of each name, or null if that is not known. */
  useOwnPages(folder: () => string | null): void {
    this.ownPages = folder;
  }

  to({ name, url, isOfFirstRelease }: LinkedPage, token: string): string {
    const { settings, isUpgraded } = this.deps;
    // Production never had those defaults.
    const own = isOfFirstRelease && isUpgraded && !settings.isProduction ? null : this.ownPages();
    const ofApp = new URL(`/${name}`, (isOfFirstRelease ? undefined : settings.PASSWORD_RESET_URL) ?? FIRST_HOST).href;
    return withToken(url ?? (own === null ? ofApp : `${own}/${name}`), token);
  }

  reset(token: string): string {
    return this.to(
      { name: 'reset-password', url: this.deps.settings.PASSWORD_RESET_URL, isOfFirstRelease: true },
      token,
    );
  }

  verification(token: string): string {
    return this.to(
      { name: 'verify-email', url: this.deps.settings.EMAIL_VERIFICATION_URL, isOfFirstRelease: true },
      token,
    );
  }

  undo(token: string): string {
    return this.to({ name: 'undo-email-change', url: this.deps.settings.EMAIL_CHANGE_UNDO_URL }, token);
  }

  release(token: string): string {
    return this.to({ name: 'release-email', url: this.deps.settings.EMAIL_RELEASE_URL }, token);
  }
}
