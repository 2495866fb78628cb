import type { ReactNode } from 'react';
import { Icon } from '../../shared/icon.js';
import { t, type Message } from '../../shared/language.js';
import { Row, Section } from '../../shared/section.js';
import { useQuery, type Live } from '../live/use-live.js';
import { managesWebhooks, useViewer } from '../live/viewer.js';
import { Link } from '../navigation.js';
import { ReadersDocument, type HealthQuery, type ReadersQuery } from '../operations.generated.js';
import { countOf } from '../parts/format.js';
import { Empty } from '../parts/screen.js';
import { backlogOf, type Reader } from '../stream/readers.js';
import { overviewMessages } from './overview.messages.js';

/** Fewer changes than this are an ordinary moment's backlog. */
const NOTABLE_LAG = 1000;

interface Concern {
  title: Message;
  detail: string;
  path?: string;
}

const isBehind = ({ lag, fork }: Reader): boolean => lag === null || lag >= NOTABLE_LAG || fork !== null;

function concernsOfReaders({ webhooks, consumers }: ReadersQuery): Concern[] {
  const ofWebhooks = webhooks?.nodes.flatMap((webhook): Concern[] => {
    const { id, url, status, failingSince, lastError } = webhook;
    const concern = (title: Message, detail: string | null): Concern[] => [
      { title, detail: [url, detail].filter(Boolean).join(' · '), path: `webhooks/${id}` },
    ];
    if (status === 'DISABLED') return concern(overviewMessages.webhookOff, lastError);
    if (failingSince !== null) return concern(overviewMessages.webhookFails, lastError);
    return isBehind(webhook) ? concern(overviewMessages.webhookLags, backlogOf(webhook)) : [];
  });
  const ofConsumers = consumers?.nodes.filter(isBehind).map((consumer) => ({
    title: overviewMessages.consumerLags,
    detail: `${consumer.name} · ${backlogOf(consumer)}`,
    path: 'consumers',
  }));
  return [...(ofWebhooks ?? []), ...(ofConsumers ?? [])];
}

function concernsOfMail(queue: HealthQuery['mailQueue']): Concern[] {
  if (queue?.isSetUp === false) return [{ title: overviewMessages.noMail, detail: t(overviewMessages.noMailLead) }];
  return queue?.stuck
    ? [{ title: overviewMessages.mailStuck(countOf(queue.stuck)), detail: queue.lastError ?? '' }]
    : [];
}

export function Attention({ health }: { health: Live<HealthQuery> }): ReactNode {
  const viewer = useViewer();
  const wanted = { webhooks: managesWebhooks(viewer), consumers: viewer.may('consumers:manage') };
  const readers = useQuery(ReadersDocument, wanted, { polls: wanted.webhooks || wanted.consumers });
  if (!wanted.webhooks && !wanted.consumers && !viewer.may('system:read')) return null;
  const concerns = readers.value &&
    health.value && [...concernsOfReaders(readers.value), ...concernsOfMail(health.value.mailQueue)];

  return (
    <Section id="attention" title={t(overviewMessages.attention)}>
      {concerns?.map(({ title, detail, path }, index) => (
        <Row key={index} mark={<Icon name="alert" />} title={t(title)} detail={detail}>
          {path && (
            <Link className="button secondary" to={path} aria-label={`${t(overviewMessages.open)}: ${detail}`}>
              {t(overviewMessages.open)}
            </Link>
          )}
        </Row>
      )) ?? (readers.value ? health : readers).fallback}
      {concerns?.length === 0 && <Empty icon="check">{t(overviewMessages.allWell)}</Empty>}
    </Section>
  );
}
