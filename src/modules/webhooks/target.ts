import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { isPublicAddress } from '../../platform/addresses.js';
import { chain, Refusal, required, text, type Maybe, type Rule } from '../../platform/validation.js';
import { webhookMessages } from './webhooks.messages.js';

export const MAX_URL_LENGTH = 2000;
export const PRIVATE_TARGET = 'The address is private, loopback or link-local. WEBHOOK_ALLOW_PRIVATE=true permits it.';

/** Checks what the URL alone can show. A host name's addresses are checked on connecting, since they can change. */
export function isPlainlyPrivate({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|]$/g, '');
  return isIP(host) ? !isPublicAddress(host) : /(^|\.)localhost\.?$/.test(host);
}

export function targetRule(allowsPrivate: boolean): Rule<Maybe<string>, string> {
  return chain(required(text(MAX_URL_LENGTH)), (value) => {
    const url = URL.parse(value);
    if (!url || !/^https?:\/\//i.test(value) || url.username || url.password)
      return new Refusal(webhookMessages.malformedUrl);
    return allowsPrivate || !isPlainlyPrivate(url) ? url.href : new Refusal(webhookMessages.privateTarget);
  });
}

/** Hands the socket public addresses only, so that the address checked is the address connected to. */
export const lookupPublic: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    const addresses = error ? [] : found.filter(({ address }) => isPublicAddress(address));
    const [first] = addresses;
    if (!first) callback(error ?? new Error(PRIVATE_TARGET), []);
    else if (options.all) callback(null, addresses);
    else callback(null, first.address, first.family);
  });
};
