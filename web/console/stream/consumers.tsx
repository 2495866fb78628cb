import type { ReactNode } from 'react';
import { Field } from '../../shared/field.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { POLL, useQuery } from '../live/use-live.js';
import {
  ConsumersDocument,
  CreateConsumerDocument,
  DeleteConsumerDocument,
  RewindConsumerDocument,
} from '../operations.generated.js';
import { AskFirst, NewButton } from '../parts/buttons.js';
import { wordsOf } from '../parts/format.js';
import { Empty, Screen } from '../parts/screen.js';
import { actionsColumn, numberColumn, Table } from '../parts/table.js';
import { Badge, TwoLines } from '../parts/values.js';
import { Lag, Replay, TypeFields, typesIn } from './readers.js';
import { streamMessages } from './stream.messages.js';

function NewConsumer(): ReactNode {
  return (
    <NewButton
      label={streamMessages.newConsumer}
      onSubmit={(value) => mutate(CreateConsumerDocument, { input: { name: value('name'), types: typesIn(value) } })}
    >
      <Field name="name" label={t(sharedMessages.name)} autoComplete="off" spellCheck={false} />
      <TypeFields hint={streamMessages.consumerTypesHint} />
    </NewButton>
  );
}

export function Consumers(): ReactNode {
  const { value, fallback } = useQuery(ConsumersDocument, {}, POLL);
  return (
    <Screen title={t(commonMessages.consumers)} actions={<NewConsumer />}>
      <div className="panel list">
        {value ? (
          <Table
            label={t(commonMessages.consumers)}
            rows={value.consumers.nodes}
            empty={<Empty icon="inbox">{t(streamMessages.noConsumers)}</Empty>}
            columns={[sharedMessages.name, commonMessages.status, numberColumn(streamMessages.lag), actionsColumn()]}
            cells={(consumer) => {
              const { name, types, isConnected } = consumer;
              return [
                <TwoLines below={types?.map(wordsOf).join(', ')}>
                  <strong>{name}</strong>
                </TwoLines>,
                <Badge tone={isConnected ? 'success' : undefined}>
                  {t(isConnected ? streamMessages.connected : streamMessages.noReader)}
                </Badge>,
                <Lag {...consumer} />,
                <>
                  <Replay
                    reader={consumer}
                    name={name}
                    moveTo={(after) => mutate(RewindConsumerDocument, { name, after })}
                  />
                  <AskFirst
                    label={commonMessages.delete}
                    name={name}
                    question={commonMessages.deleteIt(name)}
                    lead={streamMessages.deleteReaderLead}
                    act={() => mutate(DeleteConsumerDocument, { name })}
                  />
                </>,
              ];
            }}
          />
        ) : (
          fallback
        )}
      </div>
    </Screen>
  );
}
