import { useState, type ReactNode } from 'react';
import type { Reauthentication } from 'rollcall-client';
import { Button } from '../../shared/button.js';
import { Dialog, DialogButtons } from '../../shared/dialog.js';
import { CodeField, Owner, PasswordField } from '../../shared/field.js';
import { Form, Problems } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { hasWorked, useAction, type Outcome } from '../../shared/use-action.js';
import { frameMessages } from '../frame.messages.js';
import { urlOf } from '../navigation.js';
import { ProviderMark } from '../provider-mark.js';
import { useAccount } from './account.js';
import { securityMessages } from './security.messages.js';

/** Has the user show again who they are, in any way that they have. */
export function ConfirmDialog({ onEnd }: { onEnd: (proof: string | null) => void }): ReactNode {
  const { me, offer } = useAccount();
  const { email } = me;
  const [way, setWay] = useState<'password' | 'emailCode' | 'passkey' | null>(
    me.hasPassword && offer.has('PASSWORD') ? 'password' : null,
  );
  const other = useAction();
  const cancel = (): void => onEnd(null);

  async function confirm(given: Reauthentication): Promise<Outcome> {
    const outcome = await rollcall.reauthenticate(given);
    if (outcome?.proof) onEnd(outcome.proof);
    // A passkey that does not verify its user is one factor.
    else if (given.passkey && outcome?.userErrors[0]?.code === 'SECOND_FACTOR_REQUIRED') setWay('passkey');
    return outcome;
  }

  async function mailCode(to: string): Promise<Outcome> {
    const outcome = await rollcall.requestLoginCode({ email: to });
    if (hasWorked(outcome)) setWay('emailCode');
    return outcome;
  }

  const others = [
    offer.has('PASSKEY') && Boolean(me.passkeys?.length) && way !== 'passkey' && (
      <Button key="passkey" icon="key" onClick={() => other.run(() => confirm({ passkey: true }))}>
        {t(frameMessages.usePasskey)}
      </Button>
    ),
    offer.has('EMAIL_CODE') && email !== null && way !== 'emailCode' && (
      <Button key="code" icon="mail" onClick={() => other.run(() => mailCode(email))}>
        {t(frameMessages.mailCode)}
      </Button>
    ),
    ...offer.providers
      .filter(({ slug }) => me.identities?.some(({ providerSlug }) => providerSlug === slug))
      .map(({ slug, name, kind }) => (
        <Button
          key={`provider ${slug}`}
          onClick={() => void rollcall.loginWithProvider(slug, { returnTo: urlOf('login', null) })}
        >
          <ProviderMark kind={kind} />
          {t(frameMessages.continueWith(name))}
        </Button>
      )),
  ].filter(Boolean);

  return (
    <Dialog title={t(securityMessages.confirm)} lead={t(securityMessages.confirmLead)} onClose={cancel}>
      <div className="stack">
        <Problems of={other.problems} />
        {way && (
          <Form
            key={way}
            mainField={way}
            onSubmit={(value) => confirm({ [way]: way === 'passkey' || value(way), code: value('code') })}
          >
            <Owner identifier={email ?? me.username} />
            {way === 'password' && (
              <PasswordField name="password" label={t(sharedMessages.password)} autoComplete="current-password" />
            )}
            {way === 'emailCode' && (
              <CodeField
                name="emailCode"
                label={t(securityMessages.mailedCode(email ?? ''))}
                inputMode="numeric"
                autoFocus
              />
            )}
            {me.hasSecondFactor && <CodeField name="code" label={t(securityMessages.appCode)} />}
            <DialogButtons label={t(frameMessages.proceed)} onCancel={cancel} />
          </Form>
        )}
        {way && others.length > 0 && <p className="divider muted">{t(frameMessages.or)}</p>}
        {others.length > 0 && <div className="stack tight">{others}</div>}
        {!way && (
          <Button look="quiet" onClick={cancel}>
            {t(sharedMessages.cancel)}
          </Button>
        )}
      </div>
    </Dialog>
  );
}
