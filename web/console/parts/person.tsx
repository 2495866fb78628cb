import type { ReactNode } from 'react';
import { Avatar, nameOf } from '../../shared/avatar.js';
import { useViewer } from '../live/viewer.js';
import { Link } from '../navigation.js';
import type { PublicPersonFragment } from '../operations.generated.js';
import { TwoLines } from './values.js';

/** A picture and a name, which leads to the user for a viewer who may read them. */
export function PersonCell({
  user,
  below,
}: {
  user: PublicPersonFragment & { email?: string | null };
  below?: ReactNode;
}): ReactNode {
  const name = nameOf(user) || `…${user.id.slice(-8)}`;
  return (
    <div className="person">
      <Avatar user={user} />
      <TwoLines below={below}>
        {useViewer().may('users:read') ? <Link to={`users/${user.id}`}>{name}</Link> : name}
      </TwoLines>
    </div>
  );
}
