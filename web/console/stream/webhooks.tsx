import type { ReactNode } from 'react';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { POLL, useQuery } from '../live/use-live.js';
import { Link } from '../navigation.js';
import { CreateWebhookDocument, WebhooksDocument } from '../operations.generated.js';
import { NewButton } from '../parts/buttons.js';
import { Empty, Screen } from '../parts/screen.js';
import { showingSecret } from '../parts/secret.js';
import { numberColumn, Table } from '../parts/table.js';
import { TwoLines } from '../parts/values.js';
import { Lag } from './readers.js';
import { streamMessages } from './stream.messages.js';
import { describeTypes, WebhookBadge, WebhookFields, webhookIn } from './webhook-parts.js';

const create = (value: Values): Promise<Outcome> =>
  showingSecret(mutate(CreateWebhookDocument, { input: webhookIn(value) }));

export function Webhooks(): ReactNode {
  const { value, fallback } = useQuery(WebhooksDocument, {}, POLL);
  return (
    <Screen
      title={t(commonMessages.webhooks)}
      actions={
        <NewButton label={streamMessages.newWebhook} onSubmit={create}>
          <WebhookFields />
        </NewButton>
      }
    >
      <div className="panel list">
        {value ? (
          <Table
            label={t(commonMessages.webhooks)}
            rows={value.webhooks.nodes}
            empty={<Empty icon="link">{t(streamMessages.noWebhooks)}</Empty>}
            columns={[streamMessages.webhook, commonMessages.status, numberColumn(streamMessages.lag)]}
            cells={(webhook) => [
              <TwoLines below={describeTypes(webhook)}>
                <Link to={`webhooks/${webhook.id}`}>{webhook.url}</Link>
              </TwoLines>,
              <TwoLines below={webhook.failingSince && webhook.lastError}>
                <WebhookBadge {...webhook} />
              </TwoLines>,
              <Lag {...webhook} />,
            ]}
          />
        ) : (
          fallback
        )}
      </div>
    </Screen>
  );
}
