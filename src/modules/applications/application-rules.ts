import { AddressGuard } from '../../platform/outbound/address-guard.js';
import { chain, optional, Refusal, text, type Checked, type Maybe, type Rule } from '../../platform/validation.js';
import { nameRule, permissionsRule } from '../access/access-rules.js';
import type { ApplicationSettings } from './applications.declarations.js';
import { applicationMessages } from './applications.messages.js';
import { IdTokenAlgorithm, type Application } from './applications.table.js';
import { hasOwnScheme, MAX_URI_LENGTH, suitsInstalledApp, urisRule } from './redirect-uris.js';

/** What whoever makes an application decides about it. */
export type ApplicationFields = Omit<Application, 'id' | 'origin' | 'secretHash' | 'createdAt'>;

export type ApplicationPatch = { [Field in keyof ApplicationFields]?: Maybe<ApplicationFields[Field]> };

export interface ApplicationInput extends ApplicationPatch {
  isPublic?: Maybe<boolean>;
}

export const DEFAULT_FIELDS: ApplicationFields = {
  name: '',
  redirectUris: [],
  postLogoutRedirectUris: [],
  backchannelLogoutUrl: null,
  scopes: [],
  permissions: [],
  idTokenAlgorithm: IdTokenAlgorithm.RS256,
  isTrusted: false,
  requiresPkce: true,
  hasDeviceFlow: true,
  isEnabled: true,
};

export function logoutGuard({ OPENID_ALLOW_PRIVATE, isProduction }: ApplicationSettings): AddressGuard {
  const usual = isProduction ? 'public' : 'public and loopback';
  return new AddressGuard(OPENID_ALLOW_PRIVATE ? 'any' : usual, 'OPENID_ALLOW_PRIVATE');
}

function logoutUrlRule(settings: ApplicationSettings): Rule<Maybe<string>, string | null> {
  return chain(
    text(MAX_URI_LENGTH),
    optional((value: string) => {
      const url = /^https?:\/\/[^#]*$/i.test(value) ? URL.parse(value) : null;
      if (!url || url.username || url.password) return new Refusal(applicationMessages.malformedLogoutUrl);
      return logoutGuard(settings).plainlyRefuses(url) ? new Refusal(applicationMessages.privateLogoutUrl) : url.href;
    }),
  );
}

/** The fields after `patch` has been applied to `current`. Null puts a field's default back. */
export function checkFields(
  settings: ApplicationSettings,
  current: ApplicationFields,
  patch: ApplicationPatch,
  isPublic: boolean,
): Checked<ApplicationFields> {
  function field<Name extends keyof ApplicationFields>(
    name: Name,
    rule: Rule<ApplicationFields[Name], ApplicationFields[Name]> = (value): ApplicationFields[Name] => value,
  ): ApplicationFields[Name] | Refusal {
    const given = patch[name] as Maybe<ApplicationFields[Name]>;
    return given === undefined ? current[name] : rule(given ?? DEFAULT_FIELDS[name]);
  }
  const needsSecret = new Refusal(applicationMessages.needsSecret);
  const uris = urisRule(!settings.isProduction);
  const redirectUris = field('redirectUris', uris);
  const postLogoutRedirectUris = field('postLogoutRedirectUris', uris);
  const all = [redirectUris, postLogoutRedirectUris].flatMap((list) => (list instanceof Refusal ? [] : list));
  const isMixed = all.some(hasOwnScheme) && !all.every(suitsInstalledApp);

  return {
    name: field('name', nameRule),
    redirectUris: isMixed ? new Refusal(applicationMessages.mixedUris) : redirectUris,
    postLogoutRedirectUris,
    backchannelLogoutUrl: field('backchannelLogoutUrl', logoutUrlRule(settings)),
    scopes: field('scopes', permissionsRule),
    permissions: field('permissions', (list) => (isPublic && list.length > 0 ? needsSecret : permissionsRule(list))),
    idTokenAlgorithm: field('idTokenAlgorithm'),
    isTrusted: field('isTrusted'),
    requiresPkce: field('requiresPkce', (isRequired) => isRequired || (isPublic && needsSecret)),
    hasDeviceFlow: field('hasDeviceFlow'),
    isEnabled: field('isEnabled'),
  };
}
