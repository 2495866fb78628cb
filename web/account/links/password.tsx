import { useState, type ReactNode } from 'react';
import { Field, PasswordField } from '../../shared/field.js';
import { Form, Submit, type Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { Card } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import { Link } from '../navigation.js';
import { RequestPasswordResetDocument, ResetPasswordDocument } from '../operations.generated.js';
import { typed } from '../typed.js';
import { Done, LinkPage } from './link-page.js';
import { linkMessages } from './links.messages.js';
import { mailedToken } from './mailed-token.js';

export function ForgotPassword(): ReactNode {
  const [sentTo, setSentTo] = useState<string | null>(null);
  const foot = <Link to="login">{t(frameMessages.backToLogin)}</Link>;

  async function request(value: Values): Promise<Outcome> {
    const { payload } = await rollcall.request(RequestPasswordResetDocument, { email: value('email') });
    if (payload.userErrors.length === 0) setSentTo((typed.identifier = value('email').trim()));
    return payload;
  }

  if (sentTo !== null)
    return <Card icon="mail" title={t(frameMessages.checkMail)} lead={t(linkMessages.resetSent(sentTo))} foot={foot} />;
  return (
    <Card icon="lock" title={t(linkMessages.forgot)} lead={t(linkMessages.forgotLead)} foot={foot}>
      <Form onSubmit={request}>
        <Field
          name="email"
          label={t(sharedMessages.email)}
          inputMode="email"
          autoComplete="username"
          autoCapitalize="none"
          required
          autoFocus
          defaultValue={typed.identifier}
        />
        <Submit>{t(linkMessages.sendLink)}</Submit>
      </Form>
    </Card>
  );
}

export function ResetPassword(): ReactNode {
  return (
    <LinkPage
      icon="lock"
      title={t(linkMessages.choosePassword)}
      lead={t(linkMessages.resetLead)}
      act={async (value) => {
        const answer = await rollcall.request(ResetPasswordDocument, {
          token: mailedToken(),
          newPassword: value('newPassword'),
        });
        // A reset ends this browser's session too, if it had one.
        if (rollcall.user) await rollcall.getUser({ reload: true });
        return answer;
      }}
      done={
        <Done
          title={t(linkMessages.reset)}
          lead={t(linkMessages.resetDone)}
          next="login"
          label={t(frameMessages.logIn)}
        />
      }
      remedy={
        <Link to="forgot-password" className="button primary">
          {t(linkMessages.newLink)}
        </Link>
      }
    >
      <PasswordField
        name="newPassword"
        label={t(sharedMessages.newPassword)}
        hint={t(sharedMessages.passwordHint)}
        autoComplete="new-password"
        autoFocus
      />
      <Submit>{t(linkMessages.savePassword)}</Submit>
    </LinkPage>
  );
}
