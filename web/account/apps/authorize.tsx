import type { ReactNode } from 'react';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import type { Outcome } from '../../shared/use-action.js';
import { useLoaded } from '../../shared/use-loaded.js';
import { Card, Centered } from '../frame.js';
import {
  AnswerAuthorizationRequestDocument,
  AuthorizationRequestDocument,
  type AuthorizationRequestQuery,
} from '../operations.generated.js';
import { appMessages } from './apps.messages.js';
import { LoggedIn } from './logged-in.js';
import { Question } from './question.js';

const id = new URLSearchParams(location.search).get('request') ?? '';

const load = (): Promise<AuthorizationRequestQuery> => rollcall.request(AuthorizationRequestDocument, { id });

async function answer(isAllowed: boolean): Promise<Outcome> {
  const { payload } = await rollcall.request(AnswerAuthorizationRequestDocument, { id, isAllowed });
  if (payload.resumeUrl !== null) location.replace(payload.resumeUrl);
  return payload;
}

function Request(): ReactNode {
  const { value, fallback } = useLoaded(load);
  if (!value) return <Centered>{fallback}</Centered>;
  if (!value.request) return <Card icon="alert" title={t(appMessages.gone)} lead={t(appMessages.startAgain)} />;
  return <Question request={value.request} answer={answer} />;
}

export function Authorize(): ReactNode {
  return (
    <LoggedIn>
      <Request />
    </LoggedIn>
  );
}
