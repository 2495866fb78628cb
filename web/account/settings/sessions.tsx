import type { ReactNode } from 'react';
import { Icon } from '../../shared/icon.js';
import { t, timeOf } from '../../shared/language.js';
import type { Outcome } from '../../shared/use-action.js';
import { frameMessages } from '../frame.messages.js';
import { EndAllSessionsDocument, EndSessionDocument } from '../operations.generated.js';
import { rollcall } from '../page.js';
import { useAccount } from './account.js';
import { accountMessages } from './account.messages.js';
import { deviceOf } from './devices.js';
import { ActionButton, DialogButton, Row } from './parts.js';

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
        const { name = t(accountMessages.unknownDevice), isPhone } = deviceOf(userAgent);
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
                aria-label={`${t(frameMessages.logOut)}: ${name}`}
                act={() => change(rollcall.request(EndSessionDocument, { id }))}
              >
                {t(frameMessages.logOut)}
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
            submit={t(frameMessages.logOut)}
            isDanger
            onSubmit={endAll}
          />
        </div>
      )}
    </>
  );
}
