import { proofOf } from '../../support/account.js';
import { ERRORS } from '../../support/client.js';

export async function fill({ me }) {
  await me.must(
    `mutation { requestEmailChange(email: "zoe@example.org", proof: "${await proofOf(me)}") { ${ERRORS} } }`,
  );
}
