import { chain, eachOf, Refusal, required, text, type Maybe, type Rule } from '../../platform/validation.js';
import { applicationMessages } from './applications.messages.js';

export const MAX_URIS = 20;
export const MAX_URI_LENGTH = 2000;

const LOOPBACK_HOSTS = ['localhost', '127.0.0.1', '[::1]'];
/** A browser would run or show these itself. */
const BROWSER_SCHEMES = ['javascript:', 'vbscript:', 'data:', 'blob:', 'file:', 'about:'];

const isWeb = ({ protocol }: URL): boolean => protocol === 'https:' || protocol === 'http:';

export const isOnLoopback = ({ hostname }: URL): boolean => LOOPBACK_HOSTS.includes(hostname);

export const hasOwnScheme = (uri: string): boolean => !isWeb(new URL(uri));

/** RFC 8252 gives an installed app its own scheme, http on loopback, and https elsewhere. */
export function suitsInstalledApp(uri: string): boolean {
  const url = new URL(uri);
  return !isWeb(url) || (url.protocol === 'http:') === isOnLoopback(url);
}

/** A URI is kept as it was typed, since a request has to match it to the letter. */
export function urisRule(allowsPlainHttp: boolean): Rule<Maybe<readonly string[]>, string[]> {
  const uriRule = chain(required(text(MAX_URI_LENGTH)), (uri) => {
    const url = /[\s#]/.test(uri) ? null : URL.parse(uri);
    const isWhole = url && (!isWeb(url) || /^https?:\/\//i.test(uri)) && !/^\w+:\d+(\/|$)/.test(uri);
    if (!isWhole || uri.includes('*') || url.username || url.password || BROWSER_SCHEMES.includes(url.protocol))
      return new Refusal(applicationMessages.malformedUri);
    const isPlain = url.protocol === 'http:' && !isOnLoopback(url);
    return isPlain && !allowsPlainHttp ? new Refusal(applicationMessages.needsHttps) : uri;
  });
  return (raw) => eachOf(uriRule, MAX_URIS)(raw ?? []);
}
