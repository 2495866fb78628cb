import type { ReactNode } from 'react';
import { Owner, PasswordField } from '../../shared/field.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { frameMessages } from '../frame.messages.js';
import { RemovePasswordDocument, SetPasswordDocument } from '../operations.generated.js';
import { rollcall } from '../page.js';
import { useAccount } from './account.js';
import { DialogButton, Row } from './parts.js';
import { securityMessages } from './security.messages.js';

export function Password(): ReactNode {
  const { me, offer, change, withProof } = useAccount();
  if (!offer.has('PASSWORD')) return null;
  const title = t(me.hasPassword ? securityMessages.changePassword : securityMessages.setPassword);

  return (
    <Row
      mark={<Icon name="lock" />}
      title={t(frameMessages.password)}
      detail={t(me.hasPassword ? securityMessages.hasPassword : securityMessages.notSet)}
    >
      {me.hasPassword && (
        <DialogButton
          look="quiet"
          label={t(securityMessages.remove)}
          aria-label={t(securityMessages.removeIt(t(frameMessages.password)))}
          title={t(securityMessages.removeIt(t(frameMessages.password)))}
          lead={t(securityMessages.removeLead)}
          submit={t(securityMessages.remove)}
          isDanger
          onSubmit={() =>
            withProof((proof) =>
              change(rollcall.request(RemovePasswordDocument, { proof }), t(securityMessages.removed)),
            )
          }
        />
      )}
      <DialogButton
        label={title}
        title={title}
        lead={t(securityMessages.othersLoggedOut)}
        submit={t(frameMessages.proceed)}
        onSubmit={(value) =>
          withProof((proof) =>
            change(
              rollcall.request(SetPasswordDocument, { newPassword: value('newPassword'), proof }),
              t(securityMessages.passwordSaved),
            ),
          )
        }
      >
        <Owner identifier={me.email ?? me.username} />
        <PasswordField
          name="newPassword"
          label={t(frameMessages.newPassword)}
          hint={t(frameMessages.passwordHint)}
          autoComplete="new-password"
        />
      </DialogButton>
    </Row>
  );
}
