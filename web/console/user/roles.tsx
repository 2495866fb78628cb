import type { ReactNode } from 'react';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Section } from '../../shared/section.js';
import { GrantButton, grantsTable, idsInGrant, Resource } from '../access/grants.js';
import { commonMessages } from '../common.messages.js';
import { everyNode } from '../live/every-node.js';
import { useLive } from '../live/use-live.js';
import { useAccessWatch, useViewer } from '../live/viewer.js';
import { GrantsOfUserDocument, type GrantsOfUserQuery, type WholeUserFragment } from '../operations.generated.js';
import { Name } from '../parts/names.js';
import { Empty } from '../parts/screen.js';
import { Table } from '../parts/table.js';
import { userMessages } from './user.messages.js';

type HeldGrant = GrantsOfUserQuery['roleGrants']['nodes'][number];

/** Each permission, with the grants that give it. */
function reasonsIn(grants: readonly HeldGrant[]): { id: string; grants: HeldGrant[] }[] {
  const permissions = [...new Set(grants.flatMap(({ role }) => role?.permissions ?? []))].sort();
  return permissions.map((id) => ({ id, grants: grants.filter(({ role }) => role?.permissions.includes(id)) }));
}

function Reason({ roleId, groupId, resource }: HeldGrant): ReactNode {
  return (
    <p>
      {t(commonMessages.role)} <Name id={roleId} />
      {groupId !== null && (
        <>
          , {t(userMessages.through)} <Name id={groupId} />
        </>
      )}
      {' · '}
      <Resource of={resource} />
    </p>
  );
}

export function RolesOfUser({ user }: { user: WholeUserFragment }): ReactNode {
  const { id } = user;
  const { may } = useViewer();
  const { value: grants, fallback } = useLive(
    id,
    (signal) =>
      everyNode(async (after) => (await rollcall.request(GrantsOfUserDocument, { id, after }, { signal })).roleGrants),
    useAccessWatch(),
  );

  return (
    <>
      <Section id="roles" title={t(commonMessages.roles)}>
        {grants ? (
          <Table {...grantsTable(may('access:manage'), ({ groupId }) => groupId === null)} rows={grants} />
        ) : (
          fallback
        )}
        {may('access:manage') && (
          <div className="inset buttons">
            <GrantButton fixed={{ userId: id }} picks="roleId" />
          </div>
        )}
      </Section>
      <Section id="permissions" title={t(commonMessages.permissions)}>
        {grants ? (
          <Table
            label={t(commonMessages.permissions)}
            rows={reasonsIn(grants)}
            columns={[userMessages.permission, userMessages.because]}
            idsIn={(row) => row.grants.flatMap(idsInGrant)}
            cells={(row) => [<code>{row.id}</code>, row.grants.map((grant) => <Reason key={grant.id} {...grant} />)]}
            empty={<Empty>{t(userMessages.noPermissions)}</Empty>}
          />
        ) : (
          fallback
        )}
        {user.status !== 'ACTIVE' && <p className="inset muted">{t(userMessages.dormantPermissions)}</p>}
      </Section>
    </>
  );
}
