import { ERRORS, uniqueEmail } from '../../support/client.js';

export async function fill({ admin }) {
  const passwordHash = `$key$cGVwcGVy$2b$04$${'.'.repeat(53)}`;
  await admin.must(
    `mutation { importUsers(users: [{email: "${uniqueEmail()}", passwordHash: "${passwordHash}"}]) { ${ERRORS} } }`,
  );
}
