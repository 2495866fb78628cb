import type { ReactNode } from 'react';
import { Checkbox } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate, thenGoTo } from '../live/mutate.js';
import { useQuery } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import { Link, navigate } from '../navigation.js';
import {
  CreateRoleDocument,
  DeleteRoleDocument,
  RoleDocument,
  RolesDocument,
  UpdateRoleDocument,
  type CreateRoleInput,
  type RoleFragment,
} from '../operations.generated.js';
import { AskFirst, FormButton, NewButton } from '../parts/buttons.js';
import { Empty, NotFound, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { useSearch } from '../parts/search-box.js';
import { Badge, Codes, TwoLines } from '../parts/values.js';
import { accessMessages } from './access.messages.js';
import { NamedFields, namedIn, PermissionFields, permissionsIn } from './fields.js';
import { GrantButton, Grants } from './grants.js';

const BUILT_IN = '00000000-0000-7000-8000-000000000001';

const roleIn = (value: Values): CreateRoleInput => ({
  ...namedIn(value),
  permissions: permissionsIn(value),
  isCustomerRole: value('isCustomerRole') !== '',
});

function RoleFields({ role }: { role?: RoleFragment }): ReactNode {
  return (
    <>
      <NamedFields {...role} />
      <PermissionFields given={role?.permissions} />
      <Checkbox
        name="isCustomerRole"
        label={t(accessMessages.customerRole)}
        hint={t(accessMessages.customerRoleHint)}
        defaultChecked={role?.isCustomerRole}
      />
    </>
  );
}

function Permissions({ permissions, isCustomerRole }: RoleFragment): ReactNode {
  return (
    <span className="inline">
      <Codes of={permissions} />
      {isCustomerRole && <Badge>{t(accessMessages.customerRole)}</Badge>}
    </span>
  );
}

async function create(value: Values): Promise<Outcome> {
  const payload = await mutate(CreateRoleDocument, { input: roleIn(value) });
  if (payload.role) navigate(`roles/${payload.role.id}`);
  return payload;
}

export function Roles(): ReactNode {
  const { may } = useViewer();
  const { search, searchBox } = useSearch();
  return (
    <Screen
      title={t(commonMessages.roles)}
      actions={
        may('access:manage') && (
          <NewButton label={accessMessages.newRole} onSubmit={create}>
            <RoleFields />
          </NewButton>
        )
      }
    >
      <div className="toolbar">{searchBox}</div>
      <ScrollingList
        label={t(commonMessages.roles)}
        query={RolesDocument}
        variables={{ search }}
        pick={({ roles }) => roles}
        watch={{ types: /^ROLE_/ }}
        empty={<Empty icon="search">{t(commonMessages.noMatch)}</Empty>}
        columns={[sharedMessages.name, commonMessages.permissions]}
        cells={(role) => [
          <TwoLines below={role.description}>
            <Link to={`roles/${role.id}`}>{role.name}</Link>
          </TwoLines>,
          <Permissions {...role} />,
        ]}
      />
    </Screen>
  );
}

export function RoleScreen({ id }: { id: string }): ReactNode {
  const canManage = useViewer().may('access:manage');
  const { value, fallback } = useQuery(RoleDocument, { id }, { types: /^ROLE_/, about: [id] });
  if (!value?.role) return value ? <NotFound /> : <Screen title={t(commonMessages.role)}>{fallback}</Screen>;
  const { role } = value;

  const actions = (
    <>
      <FormButton
        label={commonMessages.edit}
        onSubmit={(field) => mutate(UpdateRoleDocument, { id, input: roleIn(field) }, commonMessages.saved)}
      >
        <RoleFields role={role} />
      </FormButton>
      <AskFirst
        label={commonMessages.delete}
        question={commonMessages.deleteIt(role.name)}
        lead={accessMessages.deleteRoleLead}
        act={() => thenGoTo('roles', mutate(DeleteRoleDocument, { id }))}
      />
    </>
  );
  return (
    <Screen
      title={role.name}
      lead={role.description}
      parent={['roles', commonMessages.roles]}
      actions={canManage && id !== BUILT_IN && actions}
    >
      <Section id="permissions" title={t(commonMessages.permissions)}>
        <div className="inset">{role.permissions.length > 0 ? <Permissions {...role} /> : '–'}</div>
      </Section>
      <div className="toolbar">
        <h2>{t(accessMessages.holders)}</h2>
        {canManage && <GrantButton fixed={{ roleId: id }} picks="userId" />}
        {canManage && <GrantButton fixed={{ roleId: id }} picks="groupId" />}
      </div>
      <Grants roleId={id} />
    </Screen>
  );
}
