import type { ReactNode } from 'react';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { POLL, useQuery } from '../live/use-live.js';
import {
  CreateProviderDocument,
  DeleteProviderDocument,
  ProvidersDocument,
  UpdateProviderDocument,
  type IdentityProviderKind,
  type ProviderFragment,
} from '../operations.generated.js';
import { AskFirst, FormButton, NewButton } from '../parts/buttons.js';
import { Copyable } from '../parts/copy.js';
import { countOf } from '../parts/format.js';
import { Empty, Screen } from '../parts/screen.js';
import { actionsColumn, numberColumn, Table } from '../parts/table.js';
import { Badge, TwoLines } from '../parts/values.js';
import { KIND_NAMES, ProviderFields, settingsIn } from './provider-fields.js';
import { providerMessages } from './providers.messages.js';

function create(value: Values): Promise<Outcome> {
  return mutate(CreateProviderDocument, {
    input: { ...settingsIn(value), kind: value('kind') as IdentityProviderKind, slug: value('slug') },
  });
}

function Actions({ provider }: { provider: ProviderFragment }): ReactNode {
  const { id, name, identityCount } = provider;
  if (provider.isDeclared) return <Badge>{t(commonMessages.declared)}</Badge>;
  return (
    <>
      <FormButton
        label={commonMessages.edit}
        name={name}
        onSubmit={(value) => mutate(UpdateProviderDocument, { id, input: settingsIn(value) }, commonMessages.saved)}
      >
        <ProviderFields provider={provider} />
      </FormButton>
      <AskFirst
        label={commonMessages.delete}
        name={name}
        question={commonMessages.deleteIt(name)}
        lead={providerMessages.deleteLead(countOf(identityCount))}
        act={() => mutate(DeleteProviderDocument, { id })}
      />
    </>
  );
}

export function Providers(): ReactNode {
  const { value, fallback } = useQuery(ProvidersDocument, {}, POLL);
  return (
    <Screen
      title={t(commonMessages.providers)}
      actions={
        <NewButton label={providerMessages.newProvider} onSubmit={create}>
          <ProviderFields />
        </NewButton>
      }
    >
      <div className="panel list">
        {value ? (
          <Table
            label={t(commonMessages.providers)}
            rows={value.identityProviders.nodes}
            empty={<Empty icon="door">{t(providerMessages.noProviders)}</Empty>}
            columns={[
              sharedMessages.name,
              commonMessages.status,
              providerMessages.redirectUrl,
              numberColumn(providerMessages.identities),
              actionsColumn(),
            ]}
            cells={(provider) => [
              <TwoLines below={provider.name !== KIND_NAMES[provider.kind] && KIND_NAMES[provider.kind]}>
                <strong>{provider.name}</strong>
              </TwoLines>,
              <Badge tone={provider.isEnabled ? 'success' : undefined}>
                {t(provider.isEnabled ? commonMessages.active : commonMessages.disabled)}
              </Badge>,
              <Copyable text={provider.redirectUrl} label={t(providerMessages.redirectUrl)} />,
              countOf(provider.identityCount),
              <Actions provider={provider} />,
            ]}
          />
        ) : (
          fallback
        )}
      </div>
    </Screen>
  );
}
