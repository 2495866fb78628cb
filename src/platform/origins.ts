import type { Settings } from './settings/settings.js';

const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1])(:\d+)?$/;

/** Whether a page of this origin is the app's own. `*` in CORS_ORIGINS opens the API to any page, but trusts none. */
export function isTrustedOrigin({ CORS_ORIGINS, PUBLIC_URL, isProduction }: Settings, origin: string): boolean {
  if (CORS_ORIGINS.includes(origin) && origin !== '*') return true;
  if (PUBLIC_URL !== undefined && new URL(PUBLIC_URL).origin === origin) return true;
  return !isProduction && CORS_ORIGINS.every((each) => each === '*') && LOCAL_ORIGIN.test(origin);
}
