import type { ReactNode } from 'react';
import { ActionButton, DialogButton } from '../../shared/action-buttons.js';
import { deviceOf } from '../../shared/devices.js';
import { Icon } from '../../shared/icon.js';
import { t, timeOf } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { EndAllSessionsDocument, EndSessionDocument } from '../operations.generated.js';
import { useAccount } from './account.js';
import { accountMessages } from './account.messages.js';

async function endAll(): Promise<Outcome> {
  const { payload } = await rollcall.request(EndAllSessionsDocument);
  await rollcall.getUser({ reload: true });
  return payload;
}

export function Sessions(): ReactNode {
  const { me, change } = useAccount();
  const sessions = me.sessions?.nodes.toSorted((one, other) => Number(other.isCurrent) - Number(one.isCurrent)) ?? [];

  return (
    <>
      {sessions.map(({ id, userAgent, address, refreshedAt, isCurrent }) => {
        const { name = t(sharedMessages.unknownDevice), isPhone } = deviceOf(userAgent);
        return (
          <Row
            key={id}
            mark={<Icon name={isPhone ? 'phone' : 'computer'} />}
            title={
              <>
                {name} {isCurrent && <span className="badge">{t(accountMessages.thisDevice)}</span>}
              </>
            }
            detail={[address, timeOf(refreshedAt)].filter(Boolean).join(' · ')}
          >
            {!isCurrent && (
              <ActionButton
                look="quiet"
                aria-label={`${t(sharedMessages.logOut)}: ${name}`}
                act={() => change(rollcall.request(EndSessionDocument, { id }))}
              >
                {t(sharedMessages.logOut)}
              </ActionButton>
            )}
          </Row>
        );
      })}
      {sessions.length > 1 && (
        <div className="inset buttons">
          <DialogButton
            label={t(accountMessages.endAll)}
            title={t(accountMessages.endAll)}
            lead={t(accountMessages.endAllLead)}
            submit={t(sharedMessages.logOut)}
            isDanger
            onSubmit={endAll}
          />
        </div>
      )}
    </>
  );
}
