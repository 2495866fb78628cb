import { AddressGuard } from '../../platform/outbound/address-guard.js';
import { chain, type Maybe, Refusal, required, type Rule, text } from '../../platform/validation.js';
import { webhookMessages } from './webhooks.messages.js';

export const MAX_URL_LENGTH = 2000;

export function targetGuard(allowsPrivate: boolean): AddressGuard {
  return new AddressGuard(allowsPrivate ? 'any' : 'public', 'WEBHOOK_ALLOW_PRIVATE');
}

export function targetRule(allowsPrivate: boolean): Rule<Maybe<string>, string> {
  const guard = targetGuard(allowsPrivate);
  return chain(required(text(MAX_URL_LENGTH)), (value) => {
    const url = URL.parse(value);
    if (!url || !/^https?:\/\//i.test(value) || url.username || url.password)
      return new Refusal(webhookMessages.malformedUrl);
    return guard.plainlyRefuses(url) ? new Refusal(webhookMessages.privateTarget) : url.href;
  });
}
