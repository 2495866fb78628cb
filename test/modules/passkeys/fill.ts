import { PASSWORD } from '../../support/client.js';
import { addPasskey, creationOptionsFor } from '../../support/passkeys.js';

export async function fill({ admin }) {
  const { email } = await admin.createUser({ password: PASSWORD });
  const user = await admin.login(email);
  await (await addPasskey(user)).logIn();
  await creationOptionsFor(user);
}
