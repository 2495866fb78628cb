/** The app's page with the token as `?token=…`, or in place of `{token}`. */
export function linkTo(page: string, token: string): string {
  if (page.includes('{token}')) return page.replace('{token}', token);
  const url = new URL(page);
  url.searchParams.set('token', token);
  return url.href;
}
