import { ENTERPRISE, Scim } from './support.js';

export async function fill({ admin }) {
  const scim = await Scim.withKey(admin);
  await scim.createUser({
    userName: 'CORP\\zoë',
    externalId: 'e-1',
    emails: [{ value: 'provisioned@example.com', type: 'work' }, { value: 'Home@example.org' }],
    [ENTERPRISE]: { department: 'Küche', employeeNumber: '7' },
  });
  await scim.createGroup({ displayName: 'Provisioned', externalId: 'g-1' });
}
