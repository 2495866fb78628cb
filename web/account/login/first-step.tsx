import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../../shared/button.js';
import { Field, PasswordField } from '../../shared/field.js';
import { Form, Problems, Submit, type Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { page, rollcall } from '../../shared/page.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { useAction, type Outcome, type Problem } from '../../shared/use-action.js';
import { Card } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import { Link } from '../navigation.js';
import type { Offer } from '../offer.js';
import { ProviderMark } from '../provider-mark.js';
import { typed } from '../typed.js';
import { LazyChallenge, solvedChallenge } from './lazy-challenge.js';
import { loginMessages } from './login.messages.js';
import type { Finish } from './use-login.js';

/** A passkey's challenge lasts ten minutes. */
const AUTOFILL_RENEWAL = 9 * 60_000;

interface Props {
  offer: Offer;
  isSignUp: boolean;
  /** From a provider that the browser has just come back from. */
  problems: readonly Problem[];
  finish: Finish;
  onCodeSent: (email: string) => void;
}

export function FirstStep({ offer, isSignUp, problems, finish, onCodeSent }: Props): ReactNode {
  const [hasPassword, hasCode, hasPasskey] = [
    offer.has('PASSWORD'),
    offer.has('EMAIL_CODE'),
    offer.has('PASSKEY') && !isSignUp,
  ];
  const [prefersCode, setPrefersCode] = useState(false);
  const [autofills, setAutofills] = useState(0);
  const byPassword = hasPassword && !prefersCode;
  const other = useAction();

  useEffect(() => {
    if (!hasPasskey) return;
    const ended = new AbortController();
    const renewal = setTimeout(() => setAutofills(autofills + 1), AUTOFILL_RENEWAL);
    // Nobody has asked for this prompt, so its own failure is not shown.
    void rollcall.loginWithPasskey({ autofill: true, signal: ended.signal }).then(
      (result) => result && other.run(() => Promise.resolve(finish(result))),
      () => undefined,
    );
    return (): void => {
      clearTimeout(renewal);
      ended.abort();
    };
  }, [hasPasskey, autofills]);

  async function submit(value: Values): Promise<Outcome> {
    const [identifier, password] = [value('identifier') || value('email'), value('password')];
    if (!byPassword) {
      const outcome = await rollcall.requestLoginCode({ email: identifier });
      if (outcome.userErrors.length === 0) onCodeSent(identifier.trim());
      return outcome;
    }
    if (!isSignUp) return finish(await rollcall.login({ identifier, password }));
    const names = { firstName: value('firstName'), lastName: value('lastName') };
    return finish(await rollcall.signUp({ email: identifier, password, ...names, challenge: await solvedChallenge() }));
  }

  /** The dialog ends the autofill's prompt. */
  const withPasskey = (): Promise<Outcome> =>
    rollcall
      .loginWithPasskey()
      .then(finish)
      .finally(() => setAutofills(autofills + 1));

  const takesUsername = byPassword && !isSignUp;
  const foot = isSignUp ? (
    <>
      {t(loginMessages.haveAccount)} <Link to="login">{t(frameMessages.logIn)}</Link>
    </>
  ) : (
    offer.signUp !== 'CLOSED' &&
    page.hasAccountPages && (
      <>
        {t(loginMessages.noAccount)} <Link to="sign-up">{t(loginMessages.signUp)}</Link>
      </>
    )
  );

  return (
    <Card
      title={t(isSignUp ? loginMessages.createAccount : loginMessages.welcome)}
      lead={t((isSignUp ? loginMessages.signUpFor : loginMessages.logInTo)(page.appName))}
      foot={foot}
    >
      <Problems of={other.isBusy || other.problems.length > 0 ? other.problems : problems} />
      {(hasPasskey || offer.providers.length > 0) && (
        <>
          <div className="stack tight">
            {offer.providers.map(({ slug, name, kind }) => (
              <Button key={slug} onClick={() => other.run(() => rollcall.loginWithProvider(slug).then(() => null))}>
                <ProviderMark kind={kind} />
                {t(frameMessages.continueWith(name))}
              </Button>
            ))}
            {hasPasskey && (
              <Button icon="key" onClick={() => other.run(withPasskey)}>
                {t(frameMessages.usePasskey)}
              </Button>
            )}
          </div>
          {(hasPassword || hasCode) && <p className="divider muted">{t(frameMessages.or)}</p>}
        </>
      )}
      {(hasPassword || hasCode) && (
        <Form onSubmit={submit} mainField={takesUsername ? 'password' : undefined}>
          {isSignUp && byPassword && (
            <div className="pair">
              <Field name="firstName" label={t(sharedMessages.firstName)} autoComplete="given-name" />
              <Field name="lastName" label={t(sharedMessages.lastName)} autoComplete="family-name" />
            </div>
          )}
          <Field
            name={takesUsername ? 'identifier' : 'email'}
            label={t(takesUsername ? loginMessages.identifier : sharedMessages.email)}
            inputMode="email"
            autoComplete={hasPasskey ? 'username webauthn' : 'username'}
            autoCapitalize="none"
            spellCheck={false}
            required
            defaultValue={typed.identifier}
            onChange={({ target }) => (typed.identifier = target.value)}
          />
          {byPassword && (
            <PasswordField
              name="password"
              label={t(sharedMessages.password)}
              autoComplete={isSignUp ? 'new-password' : 'current-password'}
              hint={isSignUp ? t(sharedMessages.passwordHint) : undefined}
              aside={!isSignUp && page.hasAccountPages && <Link to="forgot-password">{t(loginMessages.forgot)}</Link>}
            />
          )}
          {isSignUp && byPassword && offer.signUp === 'CHALLENGE' && <LazyChallenge />}
          <Submit>
            {t(byPassword ? (isSignUp ? loginMessages.signUp : frameMessages.logIn) : frameMessages.mailCode)}
          </Submit>
        </Form>
      )}
      {hasPassword && hasCode && (
        <Button look="link" onClick={() => setPrefersCode(!prefersCode)}>
          {t(prefersCode ? loginMessages.usePassword : loginMessages.useCode)}
        </Button>
      )}
    </Card>
  );
}
