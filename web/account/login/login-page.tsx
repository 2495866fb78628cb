import { useEffect, useState, type ReactNode } from 'react';
import type { ProviderResult } from 'rollcall-client';
import { Form, Submit } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { page, rollcall } from '../../shared/page.js';
import { messageOf, type Outcome, type Problem } from '../../shared/use-action.js';
import { Loading, useLoaded } from '../../shared/use-loaded.js';
import { Card, Centered } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import { leave, Link } from '../navigation.js';
import { loadOffer, providerProblem } from '../offer.js';
import { CodeStep } from './code-step.js';
import { FirstStep } from './first-step.js';
import { LazyChallenge, solvedChallenge } from './lazy-challenge.js';
import { loginMessages } from './login.messages.js';
import { useLogin } from './use-login.js';

/** An application wants a fresh login, or the user wants another account. */
const isAgain = new URLSearchParams(location.search).has('again');

export function LoginPage({ isSignUp = false }: { isSignUp?: boolean }): ReactNode {
  const { value: offer, fallback } = useLoaded(loadOffer);
  const { finish, step } = useLogin();
  const [codeSentTo, setCodeSentTo] = useState<string | null>(null);
  /** Null while it is open whether the visitor has to log in at all. */
  const [arrival, setArrival] = useState<readonly Problem[] | null>(null);

  function afterProvider(result: ProviderResult | null): Outcome {
    if (result && 'error' in result) return { userErrors: [{ field: null, message: providerProblem(result.error) }] };
    return result?.isLink === false ? finish(result) : result;
  }

  useEffect(() => {
    void (async (): Promise<void> => {
      const result = await rollcall.returnFromProvider();
      if (!result && !isAgain && !page.isReturnRefused && (await rollcall.getUser())) leave();
      else setArrival(afterProvider(result)?.userErrors ?? []);
    })().catch((error: unknown) => setArrival([{ field: null, message: messageOf(error) }]));
  }, []);

  if (step) return step;
  if (!offer || !arrival) return <Centered>{offer ? <Loading /> : fallback}</Centered>;
  if (arrival[0]?.field === 'challenge') {
    return (
      <Card title={t(loginMessages.createAccount)} lead={t(loginMessages.signUpFor(page.appName))}>
        <Form
          onSubmit={async () =>
            afterProvider(await rollcall.returnFromProvider({ challenge: await solvedChallenge() }))
          }
        >
          <LazyChallenge />
          <Submit>{t(frameMessages.proceed)}</Submit>
        </Form>
      </Card>
    );
  }
  if (codeSentTo !== null) return <CodeStep email={codeSentTo} finish={finish} onBack={() => setCodeSentTo(null)} />;
  if (isSignUp && offer.signUp === 'CLOSED') {
    const foot = <Link to="login">{t(frameMessages.backToLogin)}</Link>;
    return (
      <Card
        icon="lock"
        title={t(loginMessages.closed)}
        lead={t(loginMessages.needsInvitation(page.appName))}
        foot={foot}
      />
    );
  }
  return <FirstStep offer={offer} isSignUp={isSignUp} problems={arrival} finish={finish} onCodeSent={setCodeSentTo} />;
}
