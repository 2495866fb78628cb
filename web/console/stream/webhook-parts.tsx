import type { ReactNode } from 'react';
import { Field } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import type { CreateWebhookInput, WebhookQuery, WebhookStateFragment } from '../operations.generated.js';
import { wordsOf } from '../parts/format.js';
import { Badge } from '../parts/values.js';
import { TypeFields, typesIn } from './readers.js';
import { streamMessages } from './stream.messages.js';

type Subscribed = Pick<NonNullable<WebhookQuery['webhook']>, 'types' | 'kinds'>;

/** `kinds` are the older way to name the types of users' changes. */
export const typesOfWebhook = ({ types, kinds }: Subscribed): string[] | null =>
  types ?? kinds?.map((kind) => `USER_${kind}`) ?? null;

export const describeTypes = (webhook: Subscribed): string =>
  typesOfWebhook(webhook)?.map(wordsOf).join(', ') ?? t(streamMessages.usersOnly);

export function WebhookBadge({ status, failingSince }: WebhookStateFragment): ReactNode {
  if (status === 'DISABLED') return <Badge tone="danger">{t(commonMessages.disabled)}</Badge>;
  if (status === 'PAUSED') return <Badge>{t(streamMessages.paused)}</Badge>;
  return failingSince ? (
    <Badge tone="warning">{t(streamMessages.failing)}</Badge>
  ) : (
    <Badge tone="success">{t(commonMessages.active)}</Badge>
  );
}

export const webhookIn = (value: Values): CreateWebhookInput => ({
  url: value('url'),
  batchSize: Math.trunc(Number(value('batchSize'))),
  types: typesIn(value),
  kinds: null,
});

export function WebhookFields({ webhook }: { webhook?: NonNullable<WebhookQuery['webhook']> }): ReactNode {
  return (
    <>
      <Field
        name="url"
        type="url"
        label="URL"
        defaultValue={webhook?.url}
        readOnly={webhook?.isDeclared}
        autoComplete="off"
      />
      <Field
        name="batchSize"
        type="number"
        min={1}
        label={t(streamMessages.batchSize)}
        defaultValue={webhook?.batchSize ?? 1}
      />
      <TypeFields hint={streamMessages.webhookTypesHint} given={webhook && typesOfWebhook(webhook)} />
    </>
  );
}
