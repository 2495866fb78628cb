import { ERRORS } from '../../support/client.js';

export async function fill({ me }) {
  await me.must(`mutation { requestLoginCode(email: "${me.user.email}") { ${ERRORS} } }`);
}
