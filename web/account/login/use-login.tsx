import { useState, type ReactNode } from 'react';
import type { LoginResult } from 'rollcall-client';
import { Button } from '../../shared/button.js';
import { CodeField } from '../../shared/field.js';
import { Form, Submit } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import type { Outcome } from '../../shared/use-action.js';
import { Card } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import { keepProof } from '../fresh-proof.js';
import { leave } from '../navigation.js';
import { loginMessages } from './login.messages.js';

export type Finish = (result: LoginResult | null) => Outcome;

function SecondFactor({ ticket, finish, back }: { ticket: string; finish: Finish; back: ReactNode }): ReactNode {
  const [isRecovery, setRecovery] = useState(false);
  return (
    <Card
      icon="shield"
      title={t(loginMessages.secondFactor)}
      lead={t(isRecovery ? loginMessages.enterRecoveryCode : loginMessages.enterAppCode)}
      foot={back}
    >
      <Form
        key={String(isRecovery)}
        onSubmit={async (value) => finish(await rollcall.completeLogin({ ticket, code: value('code') }))}
      >
        <CodeField name="code" label={t(frameMessages.code)} inputMode={isRecovery ? 'text' : 'numeric'} autoFocus />
        <Submit>{t(frameMessages.proceed)}</Submit>
      </Form>
      <Button look="link" onClick={() => setRecovery(!isRecovery)}>
        {t(isRecovery ? loginMessages.useApp : loginMessages.useRecoveryCode)}
      </Button>
    </Card>
  );
}

/** What follows any first factor. While there is a `step`, show it in place of the page. */
export function useLogin(): { finish: Finish; step: ReactNode } {
  const [waiting, setWaiting] = useState<{ ticket: string | null } | null>(null);

  const finish: Finish = (result) => {
    if (!result) return null;
    const { ticket, proof, userErrors } = result;
    if (userErrors.length === 0) {
      keepProof(proof);
      leave();
    } else if ((ticket && !waiting) || userErrors[0]?.code === 'EMAIL_NOT_VERIFIED') setWaiting({ ticket });
    else return result;
    return null;
  };

  const back = (
    <Button look="link" onClick={() => setWaiting(null)}>
      {t(frameMessages.backToLogin)}
    </Button>
  );
  if (!waiting) return { finish, step: null };
  const step = waiting.ticket ? (
    <SecondFactor ticket={waiting.ticket} finish={finish} back={back} />
  ) : (
    <Card icon="mail" title={t(frameMessages.checkMail)} lead={t(loginMessages.verifyFirst)} foot={back} />
  );
  return { finish, step };
}
