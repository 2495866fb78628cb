import { useState, type ReactNode } from 'react';
import { CodeField } from '../../shared/field.js';
import { Form, Submit } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { hasWorked, type Outcome } from '../../shared/use-action.js';
import { Card } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import {
  AnswerDeviceRequestDocument,
  DeviceRequestDocument,
  type AuthorizationRequestFragment,
} from '../operations.generated.js';
import { appMessages } from './apps.messages.js';
import { LoggedIn } from './logged-in.js';
import { Question } from './question.js';

const linkedCode = new URLSearchParams(location.search).get('user_code');

function Steps(): ReactNode {
  const [found, setFound] = useState<{ userCode: string; request: AuthorizationRequestFragment } | null>(null);
  const [wasAllowed, setAllowed] = useState<boolean | null>(null);

  async function find(userCode: string): Promise<Outcome> {
    const { request } = await rollcall.request(DeviceRequestDocument, { userCode });
    if (!request) return { userErrors: [{ field: 'userCode', message: t(appMessages.unknownCode) }] };
    setFound({ userCode, request });
    return null;
  }

  async function answer(userCode: string, isAllowed: boolean): Promise<Outcome> {
    const { payload } = await rollcall.request(
      AnswerDeviceRequestDocument,
      { userCode, isAllowed },
      { usesCookie: true },
    );
    if (hasWorked(payload)) setAllowed(isAllowed);
    return payload;
  }

  if (wasAllowed !== null) {
    const title = t(wasAllowed ? appMessages.connected : appMessages.turnedAway);
    return <Card icon={wasAllowed ? 'check' : 'lock'} title={title} lead={t(appMessages.mayClose)} />;
  }
  if (found) return <Question request={found.request} answer={(isAllowed) => answer(found.userCode, isAllowed)} />;
  return (
    <Card
      icon="computer"
      title={t(appMessages.device)}
      lead={t(linkedCode ? appMessages.compareLead : appMessages.deviceLead)}
    >
      <Form onSubmit={(value) => find(value('userCode'))}>
        <CodeField
          name="userCode"
          label={t(frameMessages.code)}
          defaultValue={linkedCode ?? ''}
          autoCapitalize="characters"
          autoComplete="off"
          autoFocus
        />
        <Submit>{t(frameMessages.proceed)}</Submit>
      </Form>
    </Card>
  );
}

export function Device(): ReactNode {
  return (
    <LoggedIn>
      <Steps />
    </LoggedIn>
  );
}
