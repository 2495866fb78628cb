import type { ReactNode } from 'react';
import { ActionButton, DialogButton } from '../../shared/action-buttons.js';
import { Field } from '../../shared/field.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { frameMessages } from '../frame.messages.js';
import { RequestEmailChangeDocument, RequestEmailVerificationDocument } from '../operations.generated.js';
import { useAccount } from './account.js';
import { securityMessages } from './security.messages.js';

export function Email(): ReactNode {
  const {
    me: { email, emailVerified },
    change,
    withProof,
  } = useAccount();
  const badge = email !== null && (
    <span className={`badge ${emailVerified ? 'success' : 'warning'}`}>
      {t(emailVerified ? securityMessages.confirmed : securityMessages.unconfirmed)}
    </span>
  );

  return (
    <Row
      mark={<Icon name="mail" />}
      title={
        <>
          {t(sharedMessages.email)} {badge}
        </>
      }
      detail={email ?? t(sharedMessages.notSet)}
    >
      {email !== null && !emailVerified && (
        <ActionButton
          look="quiet"
          act={() => change(rollcall.request(RequestEmailVerificationDocument), t(securityMessages.linkSent(email)))}
        >
          {t(securityMessages.resendLink)}
        </ActionButton>
      )}
      <DialogButton
        label={t(securityMessages.changeEmail)}
        title={t(securityMessages.changeEmail)}
        lead={t(securityMessages.changeEmailLead)}
        submit={t(frameMessages.proceed)}
        onSubmit={(value) =>
          withProof((proof) =>
            change(
              rollcall.request(RequestEmailChangeDocument, { email: value('email'), proof }),
              t(securityMessages.linkSent(value('email'))),
            ),
          )
        }
      >
        <Field
          name="email"
          label={t(securityMessages.newEmail)}
          inputMode="email"
          autoComplete="email"
          autoCapitalize="none"
          required
        />
      </DialogButton>
    </Row>
  );
}
