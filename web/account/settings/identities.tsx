import type { ReactNode } from 'react';
import { ActionButton, DialogButton } from '../../shared/action-buttons.js';
import { dateOf, t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { urlOf } from '../navigation.js';
import { UnlinkIdentityDocument } from '../operations.generated.js';
import { ProviderMark } from '../provider-mark.js';
import { useAccount } from './account.js';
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
          detail={email ?? t(sharedMessages.added(dateOf(createdAt)))}
        >
          <DialogButton
            look="quiet"
            label={t(sharedMessages.remove)}
            aria-label={t(securityMessages.removeIt(providerName))}
            title={t(securityMessages.removeIt(providerName))}
            lead={t(securityMessages.removeLead)}
            submit={t(sharedMessages.remove)}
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
