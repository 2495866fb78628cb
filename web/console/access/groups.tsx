import type { ReactNode } from 'react';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { useAccessWatch, useViewer } from '../live/viewer.js';
import { Link, navigate } from '../navigation.js';
import { CreateGroupDocument, GrantedGroupsDocument, GroupsDocument } from '../operations.generated.js';
import { NewButton } from '../parts/buttons.js';
import { countOf } from '../parts/format.js';
import { Empty, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { useSearch } from '../parts/search-box.js';
import { numberColumn } from '../parts/table.js';
import { Time, TwoLines } from '../parts/values.js';
import { accessMessages } from './access.messages.js';
import { NamedFields, namedIn } from './fields.js';

async function create(value: Values): Promise<Outcome> {
  const payload = await mutate(CreateGroupDocument, { input: namedIn(value) });
  if (payload.group) navigate(`groups/${payload.group.id}`);
  return payload;
}

export function Groups(): ReactNode {
  const { may } = useViewer();
  const { search, searchBox } = useSearch();
  return (
    <Screen
      title={t(commonMessages.groups)}
      actions={
        may('access:manage') && (
          <NewButton label={accessMessages.newGroup} onSubmit={create}>
            <NamedFields />
          </NewButton>
        )
      }
    >
      <div className="toolbar">{searchBox}</div>
      <ScrollingList
        label={t(commonMessages.groups)}
        query={may('access:read') ? GroupsDocument : GrantedGroupsDocument}
        variables={{ search }}
        pick={({ groups }) => groups}
        watch={useAccessWatch()}
        empty={<Empty icon="group">{t(search ? commonMessages.noMatch : accessMessages.noGroups)}</Empty>}
        columns={[sharedMessages.name, numberColumn(accessMessages.members), commonMessages.created]}
        cells={({ id, name, description, members, createdAt }) => [
          <TwoLines below={description}>
            <Link to={`groups/${id}`}>{name}</Link>
          </TwoLines>,
          countOf(members.totalCount),
          <Time of={createdAt} isDay />,
        ]}
      />
    </Screen>
  );
}
