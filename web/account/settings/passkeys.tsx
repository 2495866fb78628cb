import type { ReactNode } from 'react';
import { ActionButton, DialogButton } from '../../shared/action-buttons.js';
import { deviceOf } from '../../shared/devices.js';
import { Field } from '../../shared/field.js';
import { Icon } from '../../shared/icon.js';
import { dateOf, t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { RemovePasskeyDocument, RenamePasskeyDocument } from '../operations.generated.js';
import { useAccount } from './account.js';
import { securityMessages } from './security.messages.js';

export function Passkeys(): ReactNode {
  const { me, offer, change, withProof } = useAccount();
  const passkeys = me.passkeys ?? [];
  if (!offer.has('PASSKEY') && passkeys.length === 0) return null;

  const add = (proof: string): ReturnType<typeof change> =>
    change(
      rollcall.addPasskey({ proof, name: deviceOf(navigator.userAgent).name }).then((payload) => ({ payload })),
      t(securityMessages.passkeyAdded),
    );

  return (
    <div className="group">
      <Row mark={<Icon name="key" />} title={t(sharedMessages.passkeys)} detail={t(securityMessages.passkeysLead)}>
        {offer.has('PASSKEY') && (
          <ActionButton act={() => withProof(add)}>{t(securityMessages.addPasskey)}</ActionButton>
        )}
      </Row>
      {passkeys.map(({ id, name, createdAt, lastUsedAt }) => (
        <Row
          key={id}
          mark={null}
          title={name}
          detail={t(lastUsedAt ? sharedMessages.lastUsed(dateOf(lastUsedAt)) : sharedMessages.added(dateOf(createdAt)))}
        >
          <DialogButton
            look="quiet"
            label={t(securityMessages.rename)}
            aria-label={`${t(securityMessages.rename)}: ${name}`}
            title={t(securityMessages.rename)}
            submit={t(securityMessages.rename)}
            onSubmit={(value) => change(rollcall.request(RenamePasskeyDocument, { id, name: value('name') }))}
          >
            <Field name="name" label={t(sharedMessages.name)} defaultValue={name} autoComplete="off" required />
          </DialogButton>
          <DialogButton
            look="quiet"
            label={t(sharedMessages.remove)}
            aria-label={t(securityMessages.removeIt(name))}
            title={t(securityMessages.removeIt(name))}
            lead={t(securityMessages.removeLead)}
            submit={t(sharedMessages.remove)}
            isDanger
            onSubmit={() =>
              withProof((proof) =>
                change(rollcall.request(RemovePasskeyDocument, { id, proof }), t(securityMessages.removed)),
              )
            }
          />
        </Row>
      ))}
    </div>
  );
}
