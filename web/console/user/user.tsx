import type { ReactNode } from 'react';
import { Avatar, nameOf } from '../../shared/avatar.js';
import { t } from '../../shared/language.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate, thenGoTo } from '../live/mutate.js';
import { useQuery } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import {
  DeleteUserDocument,
  EraseUserDocument,
  RestoreUserDocument,
  UpdateUserDocument,
  UserDocument,
  type UserStatus,
  type WholeUserFragment,
} from '../operations.generated.js';
import { AskFirst, RowAction } from '../parts/buttons.js';
import { NotFound, Screen, Tabs } from '../parts/screen.js';
import { StatusBadge } from '../users/user-status.js';
import { usersMessages } from '../users/users.messages.js';
import { Consents } from './consents.js';
import { Credentials } from './credentials.js';
import { GroupsOfUser } from './groups.js';
import { Profile } from './profile.js';
import { RolesOfUser } from './roles.js';
import { Sessions } from './sessions.js';
import { Timeline } from './timeline.js';
import { userMessages } from './user.messages.js';

function Actions({ user }: { user: WholeUserFragment }): ReactNode {
  const { may } = useViewer();
  const { id, status, deletedAt } = user;
  const name = nameOf(user);
  const canWrite = may('users:write') && user.canChange;
  const setStatus = (to: UserStatus): Promise<Outcome> => mutate(UpdateUserDocument, { id, input: { status: to } });

  return (
    <>
      {canWrite && deletedAt !== null && (
        <RowAction label={usersMessages.restore} act={() => mutate(RestoreUserDocument, { id })} />
      )}
      {canWrite && deletedAt === null && (
        <>
          {status === 'ACTIVE' ? (
            <AskFirst
              label={usersMessages.deactivate}
              question={usersMessages.deactivateIt(name)}
              lead={usersMessages.deactivateLead}
              act={() => setStatus('INACTIVE')}
            />
          ) : (
            <RowAction label={usersMessages.activate} act={() => setStatus('ACTIVE')} />
          )}
          <AskFirst
            label={commonMessages.delete}
            question={commonMessages.deleteIt(name)}
            lead={usersMessages.deleteLead}
            act={() => mutate(DeleteUserDocument, { id })}
          />
        </>
      )}
      {may('users:erase') && (user.canChange || !may('users:write')) && (
        <AskFirst
          label={userMessages.erase}
          question={userMessages.eraseIt(name)}
          lead={userMessages.eraseLead}
          act={() => thenGoTo('users', mutate(EraseUserDocument, { id }))}
        />
      )}
    </>
  );
}

export function UserScreen({ id }: { id: string }): ReactNode {
  const { may } = useViewer();
  const { value, fallback } = useQuery(UserDocument, { id }, { types: /./, about: [id] });
  const user = value?.users.nodes[0];
  if (!user) return value ? <NotFound /> : <Screen title={t(commonMessages.user)}>{fallback}</Screen>;
  const isLive = user.deletedAt === null;

  return (
    <Screen
      title={nameOf(user)}
      mark={<Avatar user={user} />}
      parent={['users', commonMessages.users]}
      lead={
        <>
          {user.email}
          <StatusBadge {...user} />
        </>
      }
      actions={<Actions user={user} />}
    >
      <Tabs
        label={t(commonMessages.user)}
        tabs={[
          ['profile', userMessages.profile, <Profile user={user} />],
          isLive &&
            user.canChange && [
              'security',
              commonMessages.security,
              <>
                <Credentials user={user} />
                <Sessions userId={id} />
                <Consents userId={id} />
              </>,
            ],
          isLive && [
            'access',
            userMessages.access,
            <>
              <GroupsOfUser userId={id} />
              {may('access:read') && <RolesOfUser user={user} />}
            </>,
          ],
          ['history', userMessages.history, <Timeline userId={id} />],
        ]}
      />
    </Screen>
  );
}
