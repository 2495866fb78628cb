import { useEffect, useState, type ReactNode } from 'react';
import { nameOf } from '../../shared/avatar.js';
import type { Choice } from '../../shared/field.js';
import { Icon } from '../../shared/icon.js';
import { t, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { Invite } from '../access/invitations.js';
import { commonMessages } from '../common.messages.js';
import { useQuery } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import { setView, useView } from '../navigation.js';
import {
  UserCountDocument,
  UsersDocument,
  type PersonFragment,
  type UserCountQueryVariables,
} from '../operations.generated.js';
import { countOf } from '../parts/format.js';
import { PersonCell } from '../parts/person.js';
import { Empty, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { useSearch } from '../parts/search-box.js';
import type { Column } from '../parts/table.js';
import { Badge, Time } from '../parts/values.js';
import { anyChoice, ViewSelect } from '../parts/view-select.js';
import { ActiveFilters, MoreFilters } from './filters.js';
import { NewUser } from './new-user.js';
import { SelectionBar, type Selected } from './selection.js';
import { StatusBadge } from './user-status.js';
import { usersMessages } from './users.messages.js';
import { filterOf, orderOf, USUAL_SORT, type Sort } from './view.js';

/** A filtered total reads every match, so it is asked for only once the view has come to rest. */
const COUNT_PAUSE = 400;

const WATCH = { types: /^(USER_|SESSION_STARTED|MEMBER_|ROLE_)/ };

/** In a request of its own, which the list does not wait for. */
function Total({ criteria }: { criteria: UserCountQueryVariables }): ReactNode {
  const view = JSON.stringify(criteria);
  const [restsAt, setRestsAt] = useState(view);
  useEffect(() => {
    const timer = setTimeout(() => setRestsAt(view), COUNT_PAUSE);
    return (): void => clearTimeout(timer);
  }, [view]);
  const { value, isSuperseded } = useQuery(UserCountDocument, restsAt === view ? criteria : null, WATCH);
  return <span>{value && !isSuperseded ? t(usersMessages.count(countOf(value.users.totalCount))) : '…'}</span>;
}

function sortable(title: Message, name: Sort, sort: string): Column {
  const sorted = { [name]: 'ascending' as const, [`-${name}`]: 'descending' as const }[sort];
  const button = (
    <button
      type="button"
      className="sort"
      onClick={() => setView({ sort: sorted === 'ascending' ? `-${name}` : name })}
    >
      {t(title)}
      {sorted && <Icon name={sorted === 'ascending' ? 'up' : 'down'} />}
    </button>
  );
  return { title: button, name: name === 'created' ? t(title) : undefined, sorted };
}

export function Users(): ReactNode {
  const { may } = useViewer();
  const view = useView();
  const { search, searchBox } = useSearch(usersMessages.searchHint);
  const [selected, setSelected] = useState<Selected>(new Map());
  const { sort = USUAL_SORT } = view;
  const areDeleted = view.status === 'deleted';
  const criteria = { search, filter: filterOf(view), includeDeleted: areDeleted };
  const canSelect = may('users:write') || may('access:manage');
  const statuses: Choice[] = [
    anyChoice(commonMessages.status),
    ['active', t(commonMessages.active)],
    ['inactive', t(usersMessages.inactive)],
    ['deleted', t(usersMessages.deleted)],
  ];

  function tick(label: Message, users: PersonFragment[]): ReactNode {
    const areAll = users.every(({ id }) => selected.has(id));
    const toggle = (): void => {
      const next = new Map(selected);
      for (const user of users) {
        if (areAll) next.delete(user.id);
        else next.set(user.id, nameOf(user));
      }
      setSelected(next);
    };
    return <input type="checkbox" aria-label={t(label)} checked={areAll} onChange={toggle} />;
  }

  return (
    <Screen
      title={t(commonMessages.users)}
      lead={<Total criteria={criteria} />}
      actions={
        may('users:write') && (
          <>
            <Invite />
            <NewUser />
          </>
        )
      }
    >
      <div className="toolbar">
        {searchBox}
        <ViewSelect name="status" label={commonMessages.status} choices={statuses} />
        <MoreFilters />
      </div>
      <ActiveFilters />
      {selected.size > 0 && <SelectionBar {...{ selected, setSelected, areDeleted }} />}
      <ScrollingList
        label={t(commonMessages.users)}
        query={UsersDocument}
        variables={{ ...criteria, orderBy: [orderOf(view)] }}
        pick={({ users }) => users}
        watch={WATCH}
        empty={<Empty icon="search">{t(commonMessages.noMatch)}</Empty>}
        columns={(rows) => [
          ...(canSelect ? [{ title: tick(usersMessages.selectAll, rows), kind: 'tick' as const }] : []),
          sortable(sharedMessages.name, 'name', sort),
          sortable(sharedMessages.email, 'email', sort),
          commonMessages.status,
          usersMessages.lastLogin,
          sortable(commonMessages.created, 'created', sort),
        ]}
        cells={(user) => [
          ...(canSelect ? [tick(usersMessages.select(nameOf(user)), [user])] : []),
          <PersonCell user={user} />,
          <span className="inline">
            {user.email ?? <span className="muted">{user.username}</span>}
            {user.email && !user.emailVerified && <Badge>{t(usersMessages.unverified)}</Badge>}
          </span>,
          <StatusBadge {...user} />,
          <Time of={user.lastLoginAt} isDay />,
          <Time of={user.createdAt} isDay />,
        ]}
      />
    </Screen>
  );
}
