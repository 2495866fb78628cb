import type { ReactNode } from 'react';
import { dateOf, t } from '../../shared/language.js';
import { urlOf } from '../navigation.js';
import { UnlinkIdentityDocument } from '../operations.generated.js';
import { rollcall } from '../page.js';
import { ProviderMark } from '../provider-mark.js';
import { useAccount } from './account.js';
import { ActionButton, DialogButton, Row } from './parts.js';
import { securityMessages } from './security.messages.js';

export function Identities(): ReactNode {
  const { me, offer, change, withProof } = useAccount();
  const identities = me.identities ?? [];
  const unlinked = offer.providers.filter(({ slug }) => !identities.some(({ providerSlug }) => providerSlug === slug));

  return (
    <>
      {identities.map(({ id, providerSlug, providerName, email, createdAt }) => (
        <Row
          key={id}
          mark={<ProviderMark kind={offer.providers.find(({ slug }) => slug === providerSlug)?.kind} />}
          title={
            <>
              {providerName} <span className="badge success">{t(securityMessages.linked)}</span>
            </>
          }
          detail={email ?? t(securityMessages.added(dateOf(createdAt)))}
        >
          <DialogButton
            look="quiet"
            label={t(securityMessages.remove)}
            aria-label={t(securityMessages.removeIt(providerName))}
            title={t(securityMessages.removeIt(providerName))}
            lead={t(securityMessages.removeLead)}
            submit={t(securityMessages.remove)}
            isDanger
            onSubmit={() =>
              withProof((proof) =>
                change(rollcall.request(UnlinkIdentityDocument, { id, proof }), t(securityMessages.removed)),
              )
            }
          />
        </Row>
      ))}
      {unlinked.map(({ slug, name, kind }) => (
        <Row key={slug} mark={<ProviderMark kind={kind} />} title={name} detail={t(securityMessages.linkLead(name))}>
          <ActionButton
            aria-label={`${t(securityMessages.link)}: ${name}`}
            act={() =>
              withProof((proof) => rollcall.linkProvider(slug, { proof, returnTo: urlOf('') }).then(() => null))
            }
          >
            {t(securityMessages.link)}
          </ActionButton>
        </Row>
      ))}
    </>
  );
}
