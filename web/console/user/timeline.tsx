import { useMemo, useState, type ReactNode } from 'react';
import { Button } from '../../shared/button.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { idsInGrant, Resource } from '../access/grants.js';
import { commonMessages } from '../common.messages.js';
import { useLive } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import { ChangeTypeValues, HistoryDocument, type ChangeType, type HistoryQuery } from '../operations.generated.js';
import { wordsOf } from '../parts/format.js';
import { Name, WithNames } from '../parts/names.js';
import { Empty } from '../parts/screen.js';
import { Time } from '../parts/values.js';
import { labelOf } from './field-labels.js';
import { userMessages } from './user.messages.js';

type Entry = HistoryQuery['changes']['nodes'][number];
type Snapshot = Record<string, unknown>;

const SHOWN_AT_ONCE = 50;

/** The log is read from its start, so what has been read is kept and only newer changes are asked for. */
function historyReader(id: string, types: ChangeType[]): (signal: AbortSignal) => Promise<Entry[]> {
  let [entries, after]: [Entry[], string | null] = [[], null];
  return async (signal) => {
    try {
      for (let hasMore = true; hasMore;) {
        const { changes }: HistoryQuery = await rollcall.request(HistoryDocument, { id, types, after }, { signal });
        [entries, after, hasMore] = [[...entries, ...changes.nodes], changes.cursor, changes.hasMore];
      }
      return entries;
    } catch (error) {
      [entries, after] = [[], null];
      throw error;
    }
  };
}

function textOf(value: unknown): string {
  if (typeof value === 'boolean') return t(value ? commonMessages.yes : commonMessages.no);
  return typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value).replace(/^\{\}$/, '');
}

function Differences({
  fields,
  before,
  after,
}: {
  fields: string[];
  before: Snapshot | undefined;
  after: Snapshot;
}): ReactNode {
  return fields
    .filter((field) => field !== 'deletedAt')
    .map((field) => {
      const [former, present] = [textOf(before?.[field]), field === 'password' ? '••••••••' : textOf(after[field])];
      return (
        <p key={field} className="inline">
          <span className="muted">{labelOf(field)}</span>
          {former && <del>{former}</del>}
          {former && present && '→'}
          {present && <ins>{present}</ins>}
        </p>
      );
    });
}

function Details({ entry, before }: { entry: Entry; before: Snapshot | undefined }): ReactNode {
  if (entry.__typename === 'UserChange')
    return entry.user && <Differences fields={entry.changedFields} before={before} after={entry.user} />;
  if (entry.__typename === 'CredentialChange') return <p>{wordsOf(entry.credentialKind)}</p>;
  if (entry.__typename === 'MembershipChange')
    return (
      <p>
        <Name id={entry.groupId} />
      </p>
    );
  return (
    entry.__typename === 'GrantChange' && (
      <p>
        <Name id={entry.grant.roleId} /> · <Resource of={entry.grant.resource} />
      </p>
    )
  );
}

function idsInEntry(entry: Entry): (string | null)[] {
  return [
    entry.actorId,
    ...('groupId' in entry ? [entry.groupId] : []),
    ...('grant' in entry ? idsInGrant(entry.grant) : []),
  ];
}

export function Timeline({ userId }: { userId: string }): ReactNode {
  const kinds = useViewer().may('access:read')
    ? /^(USER_|CREDENTIAL_|MEMBER_|ROLE_(GRANTED|REVOKED))/
    : /^(USER|CREDENTIAL)_/;
  const read = useMemo(
    () =>
      historyReader(
        userId,
        ChangeTypeValues.filter((type) => kinds.test(type)),
      ),
    [userId, kinds.source],
  );
  const { value: entries, fallback } = useLive(userId + kinds.source, read, { types: kinds, about: [userId] });
  const [most, setMost] = useState(SHOWN_AT_ONCE);
  if (!entries?.length)
    return <div className="panel">{entries ? <Empty icon="list">{t(userMessages.noHistory)}</Empty> : fallback}</div>;

  let latest: Snapshot | undefined;
  const steps = entries.map((entry) => {
    const before = latest;
    if (entry.__typename === 'UserChange') latest = entry.user ?? undefined;
    return { entry, before };
  });
  const shown = steps.slice(-most).reverse();

  return (
    <WithNames ids={shown.flatMap(({ entry }) => idsInEntry(entry))}>
      <ol className="panel timeline">
        {shown.map(({ entry, before }) => (
          <li key={entry.cursor}>
            <p className="inline">
              <strong>{wordsOf(entry.type)}</strong>
              <span className="muted">
                <Time of={entry.occurredAt} />
              </span>
              {entry.actorId !== null && <Name id={entry.actorId} />}
            </p>
            <Details entry={entry} before={before} />
          </li>
        ))}
      </ol>
      {entries.length > most && <Button onClick={() => setMost(most + SHOWN_AT_ONCE)}>{t(userMessages.older)}</Button>}
    </WithNames>
  );
}
