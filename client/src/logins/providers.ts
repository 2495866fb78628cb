const KEY = 'rollcall provider';

/** What a tab remembers while it is away at a provider. */
interface Errand {
  codeVerifier: string;
  /** Set if the identity is to be linked to the user who is logged in. */
  proof?: string | undefined;
}

export type Homecoming = { error: string } | (Errand & { code: string });

const base64url = (bytes: Uint8Array): string =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

/** The code that the browser comes back with is good only with a secret that stays in this tab. */
export async function leaveForProvider(
  url: string,
  slug: string,
  returnTo = location.href,
  proof?: string,
): Promise<void> {
  const codeVerifier = base64url(crypto.getRandomValues(new Uint8Array(32)));
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(codeVerifier));
  sessionStorage.setItem(KEY, JSON.stringify({ codeVerifier, proof } satisfies Errand));
  const query = new URLSearchParams({
    returnTo: new URL(returnTo, location.href).href,
    codeChallenge: base64url(new Uint8Array(digest)),
  });
  location.assign(`${url}/auth/${encodeURIComponent(slug)}?${query.toString()}`);
}

/** Takes the provider's outcome out of the address bar. Null unless this tab has just come back from one. */
export function takeHomecoming(): Homecoming | null {
  const outcome = new URLSearchParams(location.hash.slice(1));
  const [code, error, errand] = [outcome.get('code'), outcome.get('error'), sessionStorage.getItem(KEY)];
  if (errand === null || (code ?? error) === null) return null;
  sessionStorage.removeItem(KEY);
  history.replaceState(history.state, '', location.pathname + location.search);
  return code === null ? { error: error ?? '' } : { ...(JSON.parse(errand) as Errand), code };
}
