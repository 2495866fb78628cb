import { useState, type ReactNode } from 'react';
import { Alert } from '../../shared/alert.js';
import { Button } from '../../shared/button.js';
import { locale, t } from '../../shared/language.js';
import { useStore } from '../../shared/store.js';
import { commonMessages } from '../common.messages.js';
import { arrivals, subjectsOf } from '../live/feed.js';
import { wordsOf } from '../parts/format.js';
import { Name, NameList } from '../parts/names.js';
import { Empty, Screen } from '../parts/screen.js';
import { Table } from '../parts/table.js';
import { TwoLines } from '../parts/values.js';
import { labelOf } from '../user/field-labels.js';
import { streamMessages } from './stream.messages.js';

export function Changes(): ReactNode {
  const live = useStore(arrivals);
  const [held, setHeld] = useState<typeof live | null>(null);
  const { changes, hasGaps } = held ?? live;
  const toggle = (
    <Button onClick={() => setHeld(held ? null : live)}>
      {t(held ? streamMessages.resume : streamMessages.pause)}
    </Button>
  );

  return (
    <Screen title={t(commonMessages.changes)} lead={t(streamMessages.changesLead)} actions={toggle}>
      {hasGaps && <Alert tone="warning">{t(streamMessages.flooded)}</Alert>}
      <div className="panel list">
        <Table
          label={t(commonMessages.changes)}
          rows={changes.map((change) => ({ id: change.cursor, change }))}
          empty={<Empty icon="activity">{t(streamMessages.waiting)}</Empty>}
          columns={[streamMessages.change, commonMessages.about, commonMessages.by, commonMessages.time]}
          idsIn={({ change }) => [change.actorId, ...subjectsOf(change)]}
          cells={({ change }) => [
            <TwoLines
              below={
                change.__typename === 'UserChange' &&
                change.type === 'USER_UPDATED' &&
                change.changedFields.map(labelOf).join(', ')
              }
            >
              <strong>{wordsOf(change.type)}</strong>
            </TwoLines>,
            <NameList ids={subjectsOf(change)} />,
            <Name id={change.actorId} />,
            <time dateTime={change.occurredAt}>{new Date(change.occurredAt).toLocaleTimeString(locale())}</time>,
          ]}
        />
      </div>
    </Screen>
  );
}
