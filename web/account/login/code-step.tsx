import { useState, type ReactNode } from 'react';
import { Alert } from '../../shared/alert.js';
import { Button } from '../../shared/button.js';
import { CodeField } from '../../shared/field.js';
import { Form, Problems, Submit, type Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { useAction, type Outcome } from '../../shared/use-action.js';
import { Card } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import { LazyChallenge, solvedChallenge } from './lazy-challenge.js';
import { loginMessages } from './login.messages.js';
import type { Finish } from './use-login.js';

export function CodeStep({ email, finish, onBack }: { email: string; finish: Finish; onBack: () => void }): ReactNode {
  const [needsChallenge, setNeedsChallenge] = useState(false);
  const [isResent, setResent] = useState(false);
  const resending = useAction();

  async function logIn(value: Values): Promise<Outcome> {
    const result = await rollcall.loginWithCode({ email, code: value('code'), challenge: await solvedChallenge() });
    if (result.userErrors[0]?.field === 'challenge') setNeedsChallenge(true);
    return finish(result);
  }

  async function resend(): Promise<Outcome> {
    setResent(false);
    const outcome = await rollcall.requestLoginCode({ email });
    setResent(outcome.userErrors.length === 0);
    return outcome;
  }

  return (
    <Card
      icon="mail"
      title={t(frameMessages.checkMail)}
      lead={t(loginMessages.enterMailedCode(email))}
      foot={
        <Button look="link" onClick={onBack}>
          {t(loginMessages.anotherWay)}
        </Button>
      }
    >
      <Form onSubmit={logIn} mainField="code">
        <CodeField name="code" label={t(frameMessages.code)} inputMode="numeric" autoFocus />
        {needsChallenge && <LazyChallenge />}
        <Submit>{t(frameMessages.proceed)}</Submit>
      </Form>
      <Problems of={resending.problems} />
      {isResent && <Alert tone="success">{t(loginMessages.codeResent)}</Alert>}
      <Button look="link" onClick={() => resending.run(resend)}>
        {t(loginMessages.resendCode)}
      </Button>
    </Card>
  );
}
