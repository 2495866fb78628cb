import { URI } from 'otpauth';
import { ERRORS, PASSWORD } from '../../support/client.js';

export async function fill({ me }) {
  const { uri } = await me.must(`mutation { setUpTotp(password: "${PASSWORD}") { uri ${ERRORS} } }`);
  const { recoveryCodes } = await me.must(
    `mutation { enableTotp(code: "${URI.parse(uri).generate()}") { recoveryCodes ${ERRORS} } }`,
  );
  return { totp: uri, recoveryCode: recoveryCodes[0] };
}
