import { useState, type ReactNode } from 'react';
import { Checkbox, Field, PasswordField, SelectField, TextArea, type Choice } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { useQuery } from '../live/use-live.js';
import {
  RedirectUrlDocument,
  type CreateIdentityProviderInput,
  type IdentityProviderKind,
  type ProviderFragment,
} from '../operations.generated.js';
import { Copyable } from '../parts/copy.js';
import { listIn } from '../parts/format.js';
import { useThrottled } from '../parts/search-box.js';
import { providerMessages } from './providers.messages.js';

export const KIND_NAMES: Record<IdentityProviderKind, string> = {
  GOOGLE: 'Google',
  GITHUB: 'GitHub',
  MICROSOFT: 'Microsoft',
  APPLE: 'Apple',
  OIDC: 'OpenID Connect',
};

/** What creating and changing a provider share. An empty secret keeps the stored one. */
export function settingsIn(value: Values): Omit<CreateIdentityProviderInput, 'kind' | 'slug'> {
  return {
    name: value('name'),
    clientId: value('clientId'),
    clientSecret: value('clientSecret') || undefined,
    issuer: value('issuer') || undefined,
    teamId: value('teamId') || undefined,
    keyId: value('keyId') || undefined,
    emailDomains: value('trust') === 'all' ? null : listIn(value('emailDomains')),
    isEnabled: value('isEnabled') !== '',
  };
}

function RedirectUrl({ slug }: { slug: string }): ReactNode {
  const { value } = useQuery(RedirectUrlDocument, { slug: useThrottled(slug) }, {});
  return (
    <div className="stack tight">
      <p className="muted">{t(providerMessages.redirectLead)}</p>
      {value && <Copyable text={value.providerRedirectUrl} label={t(providerMessages.redirectUrl)} />}
    </div>
  );
}

/** An issuer of your own choice is never trusted with all domains. */
function Trust({ kind, given }: { kind: IdentityProviderKind; given: string[] | null | undefined }): ReactNode {
  const [trust, setTrust] = useState(kind === 'OIDC' || given ? 'some' : 'all');
  const choices: Choice[] = [['some', t(providerMessages.someDomains)]];
  if (kind !== 'OIDC') choices.unshift(['all', t(providerMessages.allDomains)]);
  return (
    <div className="pair">
      <SelectField
        name="trust"
        label={t(providerMessages.vouches)}
        choices={choices}
        value={trust}
        onChange={({ target }) => setTrust(target.value)}
      />
      {trust === 'some' && (
        <Field
          name="emailDomains"
          label={t(providerMessages.domains)}
          defaultValue={given?.join(', ')}
          spellCheck={false}
        />
      )}
    </div>
  );
}

export function ProviderFields({ provider }: { provider?: ProviderFragment }): ReactNode {
  const [kind, setKind] = useState(provider?.kind ?? 'GOOGLE');
  const [typedSlug, setSlug] = useState(provider?.slug);
  const slug = typedSlug ?? kind.toLowerCase();
  const secret = { name: 'clientSecret', hint: provider?.hasClientSecret ? t(providerMessages.keepSecret) : undefined };

  return (
    <>
      {!provider && (
        <div className="pair">
          <SelectField
            name="kind"
            label={t(providerMessages.kind)}
            choices={Object.entries(KIND_NAMES)}
            value={kind}
            onChange={({ target }) => setKind(target.value as IdentityProviderKind)}
          />
          <Field
            name="slug"
            label={t(providerMessages.slug)}
            value={slug}
            onChange={({ target }) => setSlug(target.value)}
            spellCheck={false}
          />
        </div>
      )}
      <RedirectUrl slug={slug} />
      <div className="pair">
        <Field
          key={kind}
          name="name"
          label={t(sharedMessages.name)}
          hint={t(providerMessages.nameHint)}
          defaultValue={provider?.name ?? (kind === 'OIDC' ? '' : KIND_NAMES[kind])}
        />
        <Field
          name="issuer"
          type="url"
          label={t(providerMessages.issuer)}
          hint={kind === 'OIDC' ? undefined : t(providerMessages.issuerHint)}
          defaultValue={provider?.issuer}
        />
        <Field
          name="clientId"
          label={t(providerMessages.clientId)}
          defaultValue={provider?.clientId}
          autoComplete="off"
          spellCheck={false}
        />
        {kind === 'APPLE' ? (
          <>
            <TextArea {...secret} label={t(providerMessages.privateKey)} rows={1} spellCheck={false} />
            <Field name="teamId" label={t(providerMessages.teamId)} defaultValue={provider?.teamId ?? ''} />
            <Field name="keyId" label={t(providerMessages.keyId)} defaultValue={provider?.keyId ?? ''} />
          </>
        ) : (
          <PasswordField
            {...secret}
            label={t(providerMessages.clientSecret)}
            autoComplete="new-password"
            required={false}
          />
        )}
      </div>
      <Trust key={kind} kind={kind} given={provider?.emailDomains} />
      <Checkbox name="isEnabled" label={t(providerMessages.enabled)} defaultChecked={provider?.isEnabled ?? true} />
    </>
  );
}
