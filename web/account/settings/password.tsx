import type { ReactNode } from 'react';
import { DialogButton } from '../../shared/action-buttons.js';
import { Owner, PasswordField } from '../../shared/field.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { frameMessages } from '../frame.messages.js';
import { RemovePasswordDocument, SetPasswordDocument } from '../operations.generated.js';
import { useAccount } from './account.js';
import { securityMessages } from './security.messages.js';

export function Password(): ReactNode {
  const { me, offer, change, withProof } = useAccount();
  if (!offer.has('PASSWORD')) return null;
  const title = t(me.hasPassword ? securityMessages.changePassword : sharedMessages.setPassword);

  return (
    <Row
      mark={<Icon name="lock" />}
      title={t(sharedMessages.password)}
      detail={t(me.hasPassword ? securityMessages.hasPassword : sharedMessages.notSet)}
    >
      {me.hasPassword && (
        <DialogButton
          look="quiet"
          label={t(sharedMessages.remove)}
          aria-label={t(securityMessages.removeIt(t(sharedMessages.password)))}
          title={t(securityMessages.removeIt(t(sharedMessages.password)))}
          lead={t(securityMessages.removeLead)}
          submit={t(sharedMessages.remove)}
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
          label={t(sharedMessages.newPassword)}
          hint={t(sharedMessages.passwordHint)}
          autoComplete="new-password"
        />
      </DialogButton>
    </Row>
  );
}
