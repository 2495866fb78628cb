import type { ReactNode } from 'react';
import { Field, type Choice } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { POLL } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import { useView } from '../navigation.js';
import {
  InvitationsDocument,
  InvitationStatusValues,
  InviteDocument,
  ResendInvitationDocument,
  RevokeInvitationDocument,
  type InvitationStatus,
} from '../operations.generated.js';
import { AskFirst, FormButton, RowAction } from '../parts/buttons.js';
import { Name, NameList } from '../parts/names.js';
import { findGroups, findRoles, Picker } from '../parts/picker.js';
import { Empty, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { actionsColumn } from '../parts/table.js';
import { Badge, Time, type Tone } from '../parts/values.js';
import { anyChoice, ViewSelect } from '../parts/view-select.js';
import { accessMessages } from './access.messages.js';

const STATUSES: Record<InvitationStatus, [Message, Tone?]> = {
  PENDING: [accessMessages.pending, 'warning'],
  ACCEPTED: [accessMessages.accepted, 'success'],
  EXPIRED: [commonMessages.expired],
  REVOKED: [commonMessages.revoked],
};

/** With `groupId`, it invites into that group. */
export function Invite({ groupId }: { groupId?: string }): ReactNode {
  const canOffer = useViewer().may('access:manage') && groupId === undefined;
  function invite(value: Values): Promise<Outcome> {
    const input = {
      email: value('email'),
      groupIds: groupId ? [groupId] : value.all('groupIds'),
      roleIds: value.all('roleIds'),
    };
    return mutate(InviteDocument, { input }, accessMessages.invited);
  }

  return (
    <FormButton
      label={accessMessages.invite}
      lead={accessMessages.inviteLead}
      submit={accessMessages.invite}
      onSubmit={invite}
    >
      <Field name="email" type="email" label={t(sharedMessages.email)} autoComplete="off" />
      {canOffer && (
        <div className="pair">
          <Picker name="groupIds" label={commonMessages.groups} find={findGroups} takesMany />
          <Picker name="roleIds" label={commonMessages.roles} find={findRoles} takesMany />
        </div>
      )}
    </FormButton>
  );
}

interface ListProps {
  groupId?: string;
  status?: InvitationStatus | undefined;
  canManage: boolean;
}

export function InvitationList({ canManage, ...variables }: ListProps): ReactNode {
  return (
    <ScrollingList
      label={t(commonMessages.invitations)}
      query={InvitationsDocument}
      variables={variables}
      pick={({ invitations }) => invitations}
      watch={POLL}
      empty={<Empty icon="mail">{t(accessMessages.noInvitations)}</Empty>}
      columns={[
        sharedMessages.email,
        commonMessages.status,
        accessMessages.offers,
        commonMessages.by,
        commonMessages.expires,
        actionsColumn(),
      ]}
      idsIn={({ groupIds, roleIds, inviterId }) => [...groupIds, ...roleIds, inviterId]}
      cells={({ id, email, status, groupIds, roleIds, inviterId, expiresAt }) => [
        <strong>{email}</strong>,
        <Badge tone={STATUSES[status][1]}>{t(STATUSES[status][0])}</Badge>,
        <NameList ids={[...groupIds, ...roleIds]} />,
        <Name id={inviterId} />,
        <Time of={expiresAt} isDay />,
        canManage && (status === 'PENDING' || status === 'EXPIRED') && (
          <>
            <RowAction
              label={accessMessages.resend}
              name={email}
              act={() => mutate(ResendInvitationDocument, { id }, accessMessages.invited)}
            />
            <AskFirst
              label={commonMessages.revoke}
              name={email}
              question={commonMessages.revokeIt(email)}
              lead={accessMessages.revokeInvitationLead}
              act={() => mutate(RevokeInvitationDocument, { id })}
            />
          </>
        ),
      ]}
    />
  );
}

export function Invitations(): ReactNode {
  const canManage = useViewer().may('users:write');
  const view = useView();
  const choices = InvitationStatusValues.map((status): Choice => [status, t(STATUSES[status][0])]);
  return (
    <Screen title={t(commonMessages.invitations)} actions={canManage && <Invite />}>
      <div className="toolbar">
        <ViewSelect
          name="status"
          label={commonMessages.status}
          choices={[anyChoice(commonMessages.status), ...choices]}
        />
      </div>
      <InvitationList status={InvitationStatusValues.find((status) => status === view.status)} canManage={canManage} />
    </Screen>
  );
}
