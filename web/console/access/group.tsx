import type { ReactNode } from 'react';
import { nameOf } from '../../shared/avatar.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate, thenGoTo } from '../live/mutate.js';
import { useQuery } from '../live/use-live.js';
import { useAccessWatch, useViewer } from '../live/viewer.js';
import { Link } from '../navigation.js';
import {
  AddMemberDocument,
  DeleteGroupDocument,
  GroupDocument,
  MembersDocument,
  RemoveMemberDocument,
  UpdateGroupDocument,
  type GroupQuery,
} from '../operations.generated.js';
import { AskFirst, FormButton, RowAction } from '../parts/buttons.js';
import { PersonCell } from '../parts/person.js';
import { UserPicker, withPicked } from '../parts/picker.js';
import { Empty, NotFound, Screen, Tabs } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { actionsColumn } from '../parts/table.js';
import { accessMessages } from './access.messages.js';
import { NamedFields, namedIn } from './fields.js';
import { GrantButton, Grants } from './grants.js';
import { InvitationList, Invite } from './invitations.js';

type ShownGroup = NonNullable<GroupQuery['group']>;

function Members({ id: groupId, canManage }: ShownGroup): ReactNode {
  const { may } = useViewer();
  const watch = useAccessWatch();
  const add = (userId: string): Promise<Outcome> => mutate(AddMemberDocument, { groupId, userId });
  return (
    <>
      <div className="toolbar">
        {canManage && (
          <FormButton
            label={accessMessages.addMember}
            submit={commonMessages.add}
            onSubmit={(value) => withPicked(value('userId'), add)}
          >
            <UserPicker name="userId" />
          </FormButton>
        )}
        {may('users:read') && <Link to={`users?group=${groupId}`}>{t(accessMessages.allMembers)}</Link>}
      </div>
      <ScrollingList
        label={t(accessMessages.members)}
        query={MembersDocument}
        variables={{ id: groupId }}
        pick={({ group }) => group?.members}
        watch={watch}
        empty={<Empty icon="user">{t(accessMessages.noMembers)}</Empty>}
        columns={[sharedMessages.name, sharedMessages.username, actionsColumn()]}
        cells={(user) => [
          <PersonCell user={user} />,
          user.username,
          canManage && (
            <RowAction
              label={sharedMessages.remove}
              name={nameOf(user)}
              act={() => mutate(RemoveMemberDocument, { groupId, userId: user.id })}
            />
          ),
        ]}
      />
    </>
  );
}

export function GroupScreen({ id }: { id: string }): ReactNode {
  const { may } = useViewer();
  const { value, fallback } = useQuery(GroupDocument, { id }, { ...useAccessWatch(), about: [id] });
  if (!value?.group) return value ? <NotFound /> : <Screen title={t(commonMessages.group)}>{fallback}</Screen>;
  const { group } = value;

  const actions = (
    <>
      <FormButton
        label={commonMessages.edit}
        onSubmit={(field) => mutate(UpdateGroupDocument, { id, input: namedIn(field) }, commonMessages.saved)}
      >
        <NamedFields {...group} />
      </FormButton>
      <AskFirst
        label={commonMessages.delete}
        question={commonMessages.deleteIt(group.name)}
        lead={accessMessages.deleteGroupLead}
        act={() => thenGoTo('groups', mutate(DeleteGroupDocument, { id }))}
      />
    </>
  );
  const roles = (
    <>
      {may('access:manage') && (
        <div className="toolbar">
          <GrantButton fixed={{ groupId: id }} picks="roleId" />
        </div>
      )}
      <Grants groupId={id} />
    </>
  );
  const invitations = (
    <>
      {group.canManage && (
        <div className="toolbar">
          <Invite groupId={id} />
        </div>
      )}
      <InvitationList groupId={id} canManage={group.canManage} />
    </>
  );

  return (
    <Screen
      title={group.name}
      lead={group.description}
      parent={['groups', commonMessages.groups]}
      actions={group.canManage && actions}
    >
      <Tabs
        label={t(commonMessages.group)}
        tabs={[
          ['members', accessMessages.members, <Members {...group} />],
          may('access:read') && ['roles', commonMessages.roles, roles],
          ['invitations', commonMessages.invitations, invitations],
        ]}
      />
    </Screen>
  );
}
