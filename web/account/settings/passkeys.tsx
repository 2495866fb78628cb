import type { ReactNode } from 'react';
import { Field } from '../../shared/field.js';
import { Icon } from '../../shared/icon.js';
import { dateOf, t } from '../../shared/language.js';
import { RemovePasskeyDocument, RenamePasskeyDocument } from '../operations.generated.js';
import { rollcall } from '../page.js';
import { useAccount } from './account.js';
import { deviceOf } from './devices.js';
import { ActionButton, DialogButton, Row } from './parts.js';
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
      <Row mark={<Icon name="key" />} title={t(securityMessages.passkeys)} detail={t(securityMessages.passkeysLead)}>
        {offer.has('PASSKEY') && (
          <ActionButton act={() => withProof(add)}>{t(securityMessages.addPasskey)}</ActionButton>
        )}
      </Row>
      {passkeys.map(({ id, name, createdAt, lastUsedAt }) => (
        <Row
          key={id}
          mark={null}
          title={name}
          detail={t(
            lastUsedAt ? securityMessages.lastUsed(dateOf(lastUsedAt)) : securityMessages.added(dateOf(createdAt)),
          )}
        >
          <DialogButton
            look="quiet"
            label={t(securityMessages.rename)}
            aria-label={`${t(securityMessages.rename)}: ${name}`}
            title={t(securityMessages.rename)}
            submit={t(securityMessages.rename)}
            onSubmit={(value) => change(rollcall.request(RenamePasskeyDocument, { id, name: value('name') }))}
          >
            <Field name="name" label={t(securityMessages.name)} defaultValue={name} autoComplete="off" required />
          </DialogButton>
          <DialogButton
            look="quiet"
            label={t(securityMessages.remove)}
            aria-label={t(securityMessages.removeIt(name))}
            title={t(securityMessages.removeIt(name))}
            lead={t(securityMessages.removeLead)}
            submit={t(securityMessages.remove)}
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
