import type { ReactNode } from 'react';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row, Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { everyNode } from '../live/every-node.js';
import { mutate } from '../live/mutate.js';
import { useLive } from '../live/use-live.js';
import { useAccessWatch, useViewer } from '../live/viewer.js';
import { Link } from '../navigation.js';
import { AddMemberDocument, GroupsOfUserDocument, RemoveMemberDocument } from '../operations.generated.js';
import { FormButton, RowAction } from '../parts/buttons.js';
import { findGroups, Picker, withPicked } from '../parts/picker.js';
import { Empty } from '../parts/screen.js';
import { usersMessages } from '../users/users.messages.js';
import { userMessages } from './user.messages.js';

export function GroupsOfUser({ userId }: { userId: string }): ReactNode {
  const { may } = useViewer();
  const { value: groups, fallback } = useLive(
    userId,
    (signal) =>
      everyNode(
        async (after) => (await rollcall.request(GroupsOfUserDocument, { id: userId, after }, { signal })).user?.groups,
      ),
    useAccessWatch(),
  );
  const join = (groupId: string): Promise<Outcome> => mutate(AddMemberDocument, { groupId, userId });

  return (
    <Section id="groups" title={t(commonMessages.groups)}>
      {groups?.map(({ id, name, description, canManage }) => (
        <Row
          key={id}
          mark={<Icon name="group" />}
          title={canManage || may('access:read') ? <Link to={`groups/${id}`}>{name}</Link> : name}
          detail={description}
        >
          {canManage && (
            <RowAction
              label={sharedMessages.remove}
              name={name}
              act={() => mutate(RemoveMemberDocument, { groupId: id, userId })}
            />
          )}
        </Row>
      )) ?? fallback}
      {groups?.length === 0 && <Empty>{t(userMessages.noGroups)}</Empty>}
      {may('access:manage') && (
        <div className="inset buttons">
          <FormButton
            label={usersMessages.addToGroup}
            submit={commonMessages.add}
            onSubmit={(value) => withPicked(value('groupId'), join)}
          >
            <Picker name="groupId" label={commonMessages.group} find={findGroups} />
          </FormButton>
        </div>
      )}
    </Section>
  );
}
