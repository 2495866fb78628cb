import type { ReactNode } from 'react';
import { useSession } from 'rollcall-client/react';
import { Alert } from '../../shared/alert.js';
import { Button } from '../../shared/button.js';
import { Problems } from '../../shared/form.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { accessInWords } from '../../shared/scopes.js';
import { useAction, type Outcome } from '../../shared/use-action.js';
import { Card } from '../frame.js';
import type { AuthorizationRequestFragment } from '../operations.generated.js';
import { appMessages } from './apps.messages.js';
import { loginUrl } from './logged-in.js';

/** The host of a web page, or the scheme of an installed app, whose host could say anything. */
function placeOf(uri: string): string {
  const { protocol, host } = new URL(uri);
  return protocol.startsWith('http') ? host : protocol;
}

interface Props {
  request: AuthorizationRequestFragment;
  answer: (isAllowed: boolean) => Promise<Outcome>;
}

/** Asks whether to let an application in. Neither button has the focus, so that a stray key allows nothing. */
export function Question({ request, answer }: Props): ReactNode {
  const { applicationName, applicationOrigin, redirectUri, deviceAddress } = request;
  const { user } = useSession();
  const { isBusy, problems, run } = useAction();
  return (
    <Card
      icon="apps"
      title={t(appMessages.letIn(applicationName))}
      lead={t(appMessages.loggedInAs(user?.email ?? user?.username ?? ''))}
      foot={<a href={`${loginUrl()}&again=1`}>{t(appMessages.otherAccount)}</a>}
    >
      <Problems of={problems} />
      {applicationOrigin === 'SELF_REGISTERED' && <Alert tone="warning">{t(appMessages.unverifiedLead)}</Alert>}
      {redirectUri === null && <Alert tone="warning">{t(appMessages.deviceWarning(deviceAddress ?? '?'))}</Alert>}
      <div className="stack tight">
        <p id="it-can">{t(appMessages.itCan)}</p>
        <ul className="access" aria-labelledby="it-can">
          {accessInWords(request).map((line) => (
            <li key={line}>
              <Icon name="check" />
              {line}
            </li>
          ))}
        </ul>
      </div>
      <div className="answers">
        <Button isBusy={isBusy} onClick={() => run(() => answer(false))}>
          {t(appMessages.deny)}
        </Button>
        <Button look="primary" isBusy={isBusy} onClick={() => run(() => answer(true))}>
          {t(appMessages.allow)}
        </Button>
      </div>
      {redirectUri !== null && <p className="muted small-print">{t(appMessages.sendsTo(placeOf(redirectUri)))}</p>}
    </Card>
  );
}
