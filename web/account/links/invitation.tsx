import type { ReactNode } from 'react';
import { useSession } from 'rollcall-client/react';
import { Field, PasswordField } from '../../shared/field.js';
import { Form, Submit, type Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { page, rollcall } from '../../shared/page.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { useLoaded } from '../../shared/use-loaded.js';
import { Card, Centered } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import { useLogin } from '../login/use-login.js';
import { urlOf } from '../navigation.js';
import { loadOffer, type Offer } from '../offer.js';
import { InvitationDocument, type InvitationQuery } from '../operations.generated.js';
import { DeadLink } from './link-page.js';
import { linkMessages } from './links.messages.js';
import { mailedToken } from './mailed-token.js';

const load = (): Promise<[InvitationQuery, Offer]> =>
  Promise.all([rollcall.request(InvitationDocument, { token: mailedToken() }), loadOffer()]);

export function AcceptInvitation(): ReactNode {
  const { value, fallback } = useLoaded(load);
  const { user } = useSession();
  const { finish, step } = useLogin();
  if (step) return step;
  if (!value) return <Centered>{fallback}</Centered>;
  const [{ invitationPreview: invitation }, offer] = value;
  if (!invitation) return <DeadLink />;

  const card = { icon: 'mail', title: t(linkMessages.join(page.appName)) } as const;
  if (user && user.email?.toLowerCase() !== invitation.email.toLowerCase()) {
    return (
      <Card {...card} lead={t(linkMessages.otherAccount(invitation.email))}>
        <Form onSubmit={() => rollcall.logout().then(() => null)}>
          <Submit>{t(sharedMessages.logOut)}</Submit>
        </Form>
      </Card>
    );
  }
  if (!user && invitation.needsLogin) {
    return (
      <Card {...card} lead={t(linkMessages.logInFirst(invitation.email))}>
        <a className="button primary" href={urlOf('login', location.href)}>
          {t(frameMessages.logIn)}
        </a>
      </Card>
    );
  }

  const canGoWithout = offer.has('EMAIL_CODE');
  async function accept(field: Values): Promise<Outcome> {
    const isGiven = !user && offer.has('PASSWORD') && (field('password') !== '' || !canGoWithout);
    return finish(
      await rollcall.acceptInvitation({ token: mailedToken(), password: isGiven ? field('password') : undefined }),
    );
  }

  return (
    <Card {...card} lead={t(linkMessages.invited)}>
      <Form onSubmit={accept}>
        <Field name="email" label={t(sharedMessages.email)} autoComplete="username" value={invitation.email} readOnly />
        {!user && offer.has('PASSWORD') && (
          <PasswordField
            name="password"
            label={t(sharedMessages.password)}
            hint={t(canGoWithout ? linkMessages.optionalPassword : sharedMessages.passwordHint)}
            required={!canGoWithout}
            autoComplete="new-password"
            autoFocus
          />
        )}
        <Submit>{t(linkMessages.accept)}</Submit>
      </Form>
    </Card>
  );
}
