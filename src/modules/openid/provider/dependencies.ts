import type { Declared } from '../../../kernel/module.js';
import type { Platform } from '../../../platform/platform.js';
import type { ApplicationStore } from '../../applications/application-store.js';
import type { Site } from '../../pages/site.js';
import type { BrowserSessions } from '../../sessions/browser-sessions.js';
import type { SessionsService } from '../../sessions/sessions.service.js';
import type { SigningKeys } from '../../sessions/signing-keys.js';
import type { AvatarUrls } from '../../users/avatar-urls.js';
import type { Consents } from '../consents.js';
import type { Grants } from '../grants.js';
import type { OpenIdSettings } from '../openid.declarations.js';
import type { TokenStore } from '../token-store.js';

export interface ProviderDependencies extends Pick<Platform<OpenIdSettings>, 'database' | 'settings' | 'rateLimits'> {
  declared: Declared;
  applicationStore: ApplicationStore;
  avatarUrls: AvatarUrls;
  browserSessions: BrowserSessions;
  consentStore: Consents;
  grants: Grants;
  keys: SigningKeys;
  sessions: SessionsService;
  site: Site;
  tokenStore: TokenStore;
}
