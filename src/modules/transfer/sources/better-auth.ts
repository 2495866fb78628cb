import { FileError } from '../file/file-error.js';
import type { Records } from '../file/source-record.js';
import { yesOrNo } from '../file/values.js';
import { Row } from './row.js';
import type { Source } from './source.js';
import { sourceMessages } from './source.messages.js';

interface Accounts {
  password?: string;
  identities: object[];
}

function addAccount(accounts: Accounts, row: Row): Accounts {
  const provider = row.get('providerId');
  if (provider === 'credential') accounts.password = row.get('password');
  else if (provider) accounts.identities.push({ provider, subject: row.get('accountId') });
  return accounts;
}

async function accountsByUser(records: Records): Promise<Map<string, Accounts>> {
  const byUser = new Map<string, Accounts>();
  for await (const { line, cells, fault } of records.read()) {
    const row = new Row(cells);
    const userId = row.get('userId');
    if (fault || !userId || !row.get('providerId')) throw new FileError(sourceMessages.badAccounts(line));
    byUser.set(userId, addAccount(byUser.get(userId) ?? { identities: [] }, row));
  }
  return byUser;
}

export const betterAuth: Source = {
  name: 'better-auth',
  title: 'better-auth',
  recognises: ({ has }) => has('id name emailVerified') && ['image', 'banExpires'].some(has),
  columns: { image: 'avatarUrl', banExpires: 'blockedUntil' },
  attributes: 'banReason',
  handled: 'providerId accountId userId',
  dropped: /token|^scope$/,
  takes: 'accounts',

  async prepare({ accounts: records }) {
    const byUser = records && (await accountsByUser(records));
    return (row) => {
      const { password, identities } = byUser?.get(row.get('id')) ?? addAccount({ identities: [] }, row);
      if (password) row.set('password', password);
      if (!byUser && !row.cells.some(([column]) => column === 'password')) row.remarks.push('lacksPassword');
      row.set('identities', identities);
      // The end of a ban stays in its column after the ban has been lifted, and a ban after its end.
      if (row.get('banExpires')) row.set(yesOrNo(row.get('banned')) === true ? 'banned' : 'banExpires', '');
    };
  },
};
