export async function fill({ admin }) {
  await admin.with({ headers: { 'accept-language': 'de' } }).loginAsAdministrator();
}
