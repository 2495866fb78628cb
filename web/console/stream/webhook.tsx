import type { ReactNode } from 'react';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { announce } from '../../shared/news.js';
import { Section } from '../../shared/section.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate, thenGoTo } from '../live/mutate.js';
import { POLL, useQuery } from '../live/use-live.js';
import {
  DeleteWebhookDocument,
  PauseWebhookDocument,
  ReplayWebhookDocument,
  ResumeWebhookDocument,
  RotateWebhookSecretDocument,
  TestWebhookDocument,
  UpdateWebhookDocument,
  WebhookDocument,
  type WebhookQuery,
} from '../operations.generated.js';
import { AskFirst, FormButton, RowAction } from '../parts/buttons.js';
import { countOf, wordsOf } from '../parts/format.js';
import { Empty, NotFound, Screen } from '../parts/screen.js';
import { showingSecret } from '../parts/secret.js';
import { numberColumn, Table } from '../parts/table.js';
import { Badge, Facts, Time, TwoLines } from '../parts/values.js';
import { Lag, Replay } from './readers.js';
import { streamMessages } from './stream.messages.js';
import { describeTypes, WebhookBadge, WebhookFields, webhookIn } from './webhook-parts.js';

type ShownWebhook = NonNullable<WebhookQuery['webhook']>;

async function sendTest(id: string): Promise<Outcome> {
  const payload = await mutate(TestWebhookDocument, { id }, null);
  if (payload.attempt?.error) return { userErrors: [{ field: null, message: payload.attempt.error }] };
  if (payload.attempt) announce(t(streamMessages.arrived));
  return payload;
}

function Actions({ webhook }: { webhook: ShownWebhook }): ReactNode {
  const { id, status } = webhook;
  const isActive = status === 'ACTIVE';
  return (
    <>
      <RowAction label={streamMessages.test} act={() => sendTest(id)} />
      <RowAction
        label={isActive ? streamMessages.pause : streamMessages.resume}
        act={() => mutate(isActive ? PauseWebhookDocument : ResumeWebhookDocument, { id })}
      />
      <Replay reader={webhook} moveTo={(after) => mutate(ReplayWebhookDocument, { id, after })} />
    </>
  );
}

function Settings({ webhook }: { webhook: ShownWebhook }): ReactNode {
  const { id, url, isDeclared, nextAttemptAt, disabledReason } = webhook;
  function update(value: Values): Promise<Outcome> {
    const input = webhookIn(value);
    // Sending the same URL again would make the viewer the webhook's owner.
    return mutate(
      UpdateWebhookDocument,
      { id, input: { ...input, url: input.url === url ? undefined : input.url } },
      commonMessages.saved,
    );
  }

  return (
    <Section id="settings" title={t(commonMessages.overview)}>
      <Facts
        of={[
          [t(streamMessages.lag), <Lag {...webhook} />],
          disabledReason !== null && [t(commonMessages.disabled), wordsOf(disabledReason)],
          nextAttemptAt !== null && [t(streamMessages.nextAttempt), <Time of={nextAttemptAt} />],
          [t(streamMessages.types), describeTypes(webhook)],
          [t(streamMessages.batchSize), webhook.batchSize],
        ]}
      />
      <div className="inset stack tight">
        <FormButton label={commonMessages.edit} onSubmit={update}>
          <WebhookFields webhook={webhook} />
        </FormButton>
        {!isDeclared && (
          <>
            <AskFirst
              label={streamMessages.rotate}
              question={streamMessages.rotate}
              lead={streamMessages.rotateLead}
              act={() => showingSecret(mutate(RotateWebhookSecretDocument, { id }))}
            />
            <AskFirst
              label={commonMessages.delete}
              question={commonMessages.deleteIt(url)}
              lead={streamMessages.deleteReaderLead}
              act={() => thenGoTo('webhooks', mutate(DeleteWebhookDocument, { id }))}
            />
          </>
        )}
      </div>
    </Section>
  );
}

export function WebhookScreen({ id }: { id: string }): ReactNode {
  const { value, fallback } = useQuery(WebhookDocument, { id }, POLL);
  if (!value?.webhook) return value ? <NotFound /> : <Screen title={t(streamMessages.webhook)}>{fallback}</Screen>;
  const { webhook } = value;
  const lead = (
    <>
      <WebhookBadge {...webhook} />
      {webhook.isDeclared && <Badge>{t(commonMessages.declared)}</Badge>}
    </>
  );

  return (
    <Screen
      title={webhook.url}
      lead={lead}
      parent={['webhooks', commonMessages.webhooks]}
      actions={<Actions webhook={webhook} />}
    >
      <div className="main-and-side">
        <Section id="attempts" title={t(streamMessages.attempts)}>
          <Table
            label={t(streamMessages.attempts)}
            rows={webhook.recentAttempts}
            empty={<Empty>{t(streamMessages.noAttempts)}</Empty>}
            columns={[streamMessages.result, numberColumn(streamMessages.duration), commonMessages.time]}
            cells={({ statusCode, error, durationMs, createdAt, messageId }) => [
              <TwoLines below={messageId}>
                <span className="inline">
                  <Badge tone={error ? 'danger' : 'success'}>{statusCode ?? '–'}</Badge>
                  {error}
                </span>
              </TwoLines>,
              `${countOf(durationMs)} ms`,
              <Time of={createdAt} />,
            ]}
          />
        </Section>
        <Settings webhook={webhook} />
      </div>
    </Screen>
  );
}
