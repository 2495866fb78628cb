import { enableTotp } from '../../support/account.js';
import { PASSWORD } from '../../support/client.js';

export async function fill({ admin }) {
  const { email } = await admin.createUser({ password: PASSWORD });
  await enableTotp(await admin.login(email));
  await admin.tryLogin(email);
}
