import type { ReactNode } from 'react';
import { deviceOf } from '../../shared/devices.js';
import { Icon } from '../../shared/icon.js';
import { t, timeOf } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row, Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { everyNode } from '../live/every-node.js';
import { mutate } from '../live/mutate.js';
import { useLive } from '../live/use-live.js';
import { EndUserSessionDocument, EndUserSessionsDocument, SessionsDocument } from '../operations.generated.js';
import { AskFirst, RowAction } from '../parts/buttons.js';
import { wordsOf } from '../parts/format.js';
import { Empty } from '../parts/screen.js';
import { userMessages } from './user.messages.js';

export function Sessions({ userId }: { userId: string }): ReactNode {
  // A refresh and an expiry are no changes.
  const { value: sessions, fallback } = useLive(
    userId,
    (signal) =>
      everyNode(
        async (after) => (await rollcall.request(SessionsDocument, { id: userId, after }, { signal })).user?.sessions,
      ),
    { types: /^SESSION_/, about: [userId], polls: true },
  );

  return (
    <Section id="sessions" title={t(userMessages.sessions)}>
      {sessions?.map(({ id, userAgent, address, refreshedAt, methods }) => {
        const { name = t(sharedMessages.unknownDevice), isPhone } = deviceOf(userAgent);
        const detail = [address, methods.map(wordsOf).join(' + '), timeOf(refreshedAt)].filter(Boolean).join(' · ');
        return (
          <Row key={id} mark={<Icon name={isPhone ? 'phone' : 'computer'} />} title={name} detail={detail}>
            <RowAction
              label={userMessages.endSession}
              name={name}
              act={() => mutate(EndUserSessionDocument, { userId, id })}
            />
          </Row>
        );
      }) ?? fallback}
      {sessions?.length === 0 && <Empty>{t(userMessages.noSessions)}</Empty>}
      {sessions && sessions.length > 1 && (
        <div className="inset buttons">
          <AskFirst
            label={userMessages.endSessions}
            question={userMessages.endSessions}
            lead={userMessages.endsSessions}
            act={() => mutate(EndUserSessionsDocument, { userId })}
          />
        </div>
      )}
    </Section>
  );
}
