import { addProvider, newPerson } from './support.js';

export async function fill({ admin }) {
  const provider = await addProvider(admin);
  const { email } = await admin.createUser();
  await provider.login(newPerson({ email }));
}
