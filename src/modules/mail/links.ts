import type { MailSettings } from './mail.declarations.js';

/** The app's page with the token as `?token=…`, or in place of `{token}`. */
export function linkTo(page: string, token: string): string {
  if (page.includes('{token}')) return page.replace('{token}', token);
  const url = new URL(page);
  url.searchParams.set('token', token);
  return url.href;
}

/** The undo and release pages have optional settings. By default they are on the same host as the reset page. */
export function undoLink({ EMAIL_CHANGE_UNDO_URL, PASSWORD_RESET_URL }: MailSettings, token: string): string {
  return linkTo(EMAIL_CHANGE_UNDO_URL ?? new URL('/undo-email-change', PASSWORD_RESET_URL).href, token);
}

export function releaseLink({ EMAIL_RELEASE_URL, PASSWORD_RESET_URL }: MailSettings, token: string): string {
  return linkTo(EMAIL_RELEASE_URL ?? new URL('/release-email', PASSWORD_RESET_URL).href, token);
}
