import type { ReactNode } from 'react';
import { Field } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { useAccessWatch, useViewer } from '../live/viewer.js';
import {
  GrantRoleDocument,
  GrantsDocument,
  RevokeRoleDocument,
  type GrantFragment,
  type RoleGrantInput,
} from '../operations.generated.js';
import { AskFirst, FormButton } from '../parts/buttons.js';
import { isId } from '../parts/format.js';
import { Name } from '../parts/names.js';
import { findGroups, findRoles, Picker, UserPicker, withPicked } from '../parts/picker.js';
import { Empty } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { actionsColumn, type TableProps } from '../parts/table.js';
import { accessMessages } from './access.messages.js';

const groupIn = (resource: string | null): string | null =>
  /^group:(.*)/
    .exec(resource ?? '')
    ?.slice(1)
    .find(isId) ?? null;

export function idsInGrant(
  grant: Pick<GrantFragment, 'roleId' | 'resource'> & Partial<GrantFragment>,
): (string | null)[] {
  return [grant.roleId, grant.userId ?? null, grant.groupId ?? null, groupIn(grant.resource)];
}

export function Resource({ of }: { of: string | null }): ReactNode {
  if (of === null) return <span className="muted">{t(accessMessages.appWide)}</span>;
  return groupIn(of) === null ? (
    <code>{of}</code>
  ) : (
    <span>
      {t(commonMessages.group)} <Name id={groupIn(of)} />
    </span>
  );
}

/** `isOwn` says whether a grant is to be revoked here, and not on its group's screen. */
export function grantsTable(
  canManage: boolean,
  isOwn: (grant: GrantFragment) => boolean = () => true,
): Omit<TableProps<GrantFragment>, 'rows'> {
  return {
    label: t(commonMessages.roles),
    columns: [commonMessages.role, accessMessages.holder, accessMessages.resource, actionsColumn()],
    idsIn: idsInGrant,
    empty: <Empty>{t(accessMessages.noGrants)}</Empty>,
    cells(grant): ReactNode[] {
      const { roleId, userId, groupId, resource } = grant;
      const name = grant.role?.name ?? '';
      const revoke = (): Promise<Outcome> =>
        mutate(RevokeRoleDocument, { input: { roleId, userId, groupId, resource } });
      return [
        <Name id={roleId} />,
        <span className="inline">
          <Icon name={userId ? 'user' : 'group'} />
          <Name id={userId ?? groupId} />
        </span>,
        <Resource of={resource} />,
        canManage && isOwn(grant) && (
          <AskFirst
            label={commonMessages.revoke}
            name={name}
            question={commonMessages.revokeIt(name)}
            lead={accessMessages.revokeRoleLead}
            act={revoke}
          />
        ),
      ];
    },
  };
}

export function Grants(of: { roleId: string } | { groupId: string }): ReactNode {
  const table = grantsTable(useViewer().may('access:manage'));
  return (
    <ScrollingList
      {...table}
      query={GrantsDocument}
      variables={of}
      pick={({ roleGrants }) => roleGrants}
      watch={useAccessWatch()}
    />
  );
}

const LABELS = {
  roleId: accessMessages.grantRole,
  userId: accessMessages.grantToUser,
  groupId: accessMessages.grantToGroup,
};

/** One side of the grant is `fixed` by the screen, and the viewer picks the other. */
export function GrantButton({
  fixed,
  picks,
}: {
  fixed: Partial<RoleGrantInput>;
  picks: keyof typeof LABELS;
}): ReactNode {
  const grant = (value: Values): Promise<Outcome> =>
    withPicked(value(picks), (id) =>
      mutate(GrantRoleDocument, {
        input: { roleId: id, ...fixed, [picks]: id, resource: value('resource').trim() || null },
      }),
    );

  return (
    <FormButton label={LABELS[picks]} submit={accessMessages.grant} onSubmit={grant}>
      {picks === 'userId' && <UserPicker name="userId" />}
      {picks === 'groupId' && <Picker name="groupId" label={commonMessages.group} find={findGroups} />}
      {picks === 'roleId' && <Picker name="roleId" label={commonMessages.role} find={findRoles} />}
      <Field
        name="resource"
        label={t(accessMessages.resource)}
        hint={t(accessMessages.resourceHint)}
        autoComplete="off"
      />
    </FormButton>
  );
}
