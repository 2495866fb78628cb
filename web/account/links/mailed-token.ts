/** From the link in a mail. */
export function mailedToken(): string {
  return new URLSearchParams(location.search).get('token') ?? '';
}
