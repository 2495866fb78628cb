import type { ReactNode } from 'react';
import { Checkbox, Field } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { POLL } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import { CreateKeyDocument, KeysDocument, RevokeKeyDocument } from '../operations.generated.js';
import { AskFirst, NewButton } from '../parts/buttons.js';
import { instantIn } from '../parts/format.js';
import { Name } from '../parts/names.js';
import { Empty, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { showingSecret } from '../parts/secret.js';
import { actionsColumn } from '../parts/table.js';
import { Badge, Codes, Time, TwoLines } from '../parts/values.js';
import { accessMessages } from './access.messages.js';
import { PermissionFields, permissionsIn } from './fields.js';

function create(value: Values): Promise<Outcome> {
  const input = {
    name: value('name'),
    permissions: permissionsIn(value),
    expiresAt: instantIn(value('expiresAt')),
    isTiedToCreator: value('isTied') !== '',
  };
  return showingSecret(mutate(CreateKeyDocument, { input }));
}

function NewKey(): ReactNode {
  return (
    <NewButton label={accessMessages.newKey} onSubmit={create}>
      <div className="pair">
        <Field name="name" label={t(sharedMessages.name)} autoComplete="off" />
        <Field name="expiresAt" type="date" label={t(commonMessages.expires)} hint={t(accessMessages.expiresHint)} />
      </div>
      <PermissionFields />
      <Checkbox name="isTied" label={t(accessMessages.tied)} hint={t(accessMessages.tiedHint)} />
    </NewButton>
  );
}

export function Keys(): ReactNode {
  const canManage = useViewer().may('access:manage');
  return (
    <Screen title={t(commonMessages.keys)} actions={canManage && <NewKey />}>
      <ScrollingList
        label={t(commonMessages.keys)}
        query={KeysDocument}
        variables={{}}
        pick={({ apiKeys }) => apiKeys}
        watch={POLL}
        empty={<Empty icon="key">{t(accessMessages.noKeys)}</Empty>}
        columns={[
          sharedMessages.name,
          commonMessages.permissions,
          commonMessages.by,
          commonMessages.expires,
          actionsColumn(),
        ]}
        idsIn={({ creatorId }) => [creatorId]}
        cells={({ id, name, prefix, permissions, creatorId, isTiedToCreator, expiresAt, revokedAt }) => {
          const end = revokedAt ? commonMessages.revoked : Date.parse(expiresAt) < Date.now() && commonMessages.expired;
          return [
            <TwoLines below={`${prefix}…`}>
              <strong>{name}</strong>
            </TwoLines>,
            <Codes of={permissions} />,
            <TwoLines below={isTiedToCreator && t(accessMessages.tied)}>
              <Name id={creatorId} />
            </TwoLines>,
            end ? <Badge>{t(end)}</Badge> : <Time of={expiresAt} isDay />,
            canManage && !end && (
              <AskFirst
                label={commonMessages.revoke}
                name={name}
                question={commonMessages.revokeIt(name)}
                lead={accessMessages.revokeKeyLead}
                act={() => mutate(RevokeKeyDocument, { id })}
              />
            ),
          ];
        }}
      />
    </Screen>
  );
}
